package dev.stampede.trace;

import dev.stampede.input.InputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a trace holds for a replay. Only reads are replayed, since a log keeps no request bodies.
 *
 * @param others requests that are left out for their method
 * @param overlong those left out for the length of their URL
 * @param sized whether every replayed request has a size
 */
public record ReplaySurvey(
    long requests, long others, long overlong, boolean sized, Optional<String> skippedWarning) {
  private static final int LONGEST_TARGET = 16_000;

  /**
   * Reads a trace to its end and closes it, so that a damaged one is refused before any traffic.
   */
  public static ReplaySurvey survey(TraceReader trace) {
    try (trace) {
      long requests = 0;
      long others = 0;
      long overlong = 0;
      boolean sized = true;
      for (TraceRequest request = trace.next(); request != null; request = trace.next()) {
        if (includes(request)) {
          requests++;
          sized &= request.size().isPresent();
        } else if (request.target().length() > LONGEST_TARGET) {
          overlong++;
        } else {
          others++;
        }
      }
      if (requests == 0) {
        throw new InputException("the trace has no GET or HEAD request to replay.")
            .at(trace.name());
      }
      return new ReplaySurvey(requests, others, overlong, sized, trace.skippedWarning());
    }
  }

  /** The next request to replay, or null after the last. */
  public static @Nullable TraceRequest next(TraceReader trace) {
    TraceRequest request = trace.next();
    while (request != null && !includes(request)) {
      request = trace.next();
    }
    return request;
  }

  private static boolean includes(TraceRequest request) {
    return (request.method().equals("GET") || request.method().equals("HEAD"))
        && request.target().length() <= LONGEST_TARGET;
  }
}
