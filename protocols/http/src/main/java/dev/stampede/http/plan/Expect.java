package dev.stampede.http.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.stampede.input.InputException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What every reply must have.
 *
 * @param status one of these, if there are any
 * @param headers all of these
 * @param body texts, all of which the body must hold
 */
public record Expect(List<ExpectedStatus> status, List<ExpectedHeader> headers, List<String> body) {
  private static final int MOST = 16;
  private static final int LONGEST_TEXT = 4_096;

  public Expect {
    status = List.copyOf(status);
    headers = List.copyOf(headers);
    body = List.copyOf(body);
    InputException.check(
        status.size() + headers.size() + body.size() > 0,
        "status",
        "expect needs a status, headers or a body.");
    InputException.check(headers.size() <= MOST, "headers", "at most 16 headers can be expected.");
    InputException.check(body.size() <= MOST, "body", "at most 16 texts can be expected.");
    InputException.check(
        body.stream()
            .allMatch(text -> !text.isEmpty() && text.getBytes(UTF_8).length <= LONGEST_TEXT),
        "body",
        "an expected text must have 1 to 4,096 bytes.");
  }

  /** A request's own expectations, with its section's in each field that it leaves out. */
  static @Nullable Expect merge(@Nullable Expect own, @Nullable Expect common) {
    if (own == null || common == null) {
      return own == null ? common : own;
    }
    return new Expect(
        own.status.isEmpty() ? common.status : own.status,
        own.headers.isEmpty() ? common.headers : own.headers,
        own.body.isEmpty() ? common.body : own.body);
  }

  /** The statuses, as in {@code 200 or 3xx}. */
  public String statusText() {
    return status.stream().map(ExpectedStatus::toString).collect(joining(" or "));
  }

  public String describe() {
    return Stream.of(
            status.isEmpty() ? Stream.<String>of() : Stream.of("status " + statusText()),
            headers.stream().map(header -> "the header " + header.name()),
            body.isEmpty() ? Stream.<String>of() : Stream.of("text in the body"))
        .flatMap(parts -> parts)
        .collect(joining(" and "));
  }
}
