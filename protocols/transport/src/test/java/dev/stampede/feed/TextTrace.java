package dev.stampede.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.plan.Replay;
import dev.stampede.plan.Traffic;
import dev.stampede.plan.Workload;
import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A trace for tests, whose lines are sent as their targets. It is its own workload's traffic. */
public record TextTrace(String text, Replay replay) implements TraceLines, Traffic {
  /** The paths /0, /1 and so on, which start again after so many keys. */
  public static TextTrace numbered(int lines, int keys, boolean byKey) {
    return new TextTrace(
        IntStream.range(0, lines)
            .mapToObj(n -> "/" + n % keys + "\n")
            .collect(Collectors.joining()),
        new Replay(null, null, byKey));
  }

  public Workload workload(int clients) {
    return new Workload("w", clients, null, null, null, Duration.ofSeconds(5), Map.of(), this);
  }

  @Override
  public TraceReader open() {
    return TraceReader.of(text.getBytes(UTF_8), "trace");
  }

  @Override
  public int requests(TraceRequest line) {
    return 1;
  }

  @Override
  public Object prepare(TraceRequest line) {
    return line.target();
  }

  @Override
  public List<String> operations() {
    return List.of("get");
  }

  @Override
  public String describe() {
    return "a trace";
  }
}
