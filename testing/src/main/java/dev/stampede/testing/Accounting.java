package dev.stampede.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The rule that every request of a run is accounted for. */
public final class Accounting {
  private Accounting() {}

  /** Checks the total, each node and each phase of a result.json. */
  public static void check(JsonNode result) {
    List<JsonNode> parts = new ArrayList<>(List.of(result.required("total")));
    result.required("nodes").forEach(parts::add);
    result.required("phases").forEach(parts::add);
    for (JsonNode figures : parts) {
      assertThat(
              Stream.of("completed", "errors", "unfinished", "unsent")
                  .mapToLong(name -> figures.required(name).asLong())
                  .sum())
          .as("requests accounted for")
          .isEqualTo(figures.required("scheduled").asLong());
    }
  }
}
