package dev.stampede.plan;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.units.Durations;
import dev.stampede.units.Size;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What ends a phase: the first of these that is met, counted over all nodes.
 *
 * @param requests exactly this many requests, whether they succeed or not
 * @param successes exactly this many completed requests
 * @param fill this many bytes of cachable misses, checked once a second
 * @param until a figure has settled, checked once a second; the duration is its limit
 * @param errors this many errors end the whole run, which then fails
 * @param preload every client has stored its part of the objects, as fast as it can
 */
public record Goal(
    @Nullable Duration duration,
    @Nullable Long requests,
    @Nullable Long successes,
    @Nullable Size fill,
    @Nullable Until until,
    @Nullable ErrorLimit errors,
    @Default("false") boolean preload) {
  /** The largest count, which stands for a phase that runs until it is stopped. */
  public static final long ENDLESS = 1_000_000_000_000_000L;

  public Goal {
    InputException.check(
        until == null || (duration != null && !preload),
        "until",
        preload
            ? "a preload ends when the objects are stored, and takes no until."
            : "a figure may never settle, so until needs a duration as its limit.");
    InputException.check(
        preload
            || Stream.of(duration, requests, successes, fill, errors).anyMatch(Objects::nonNull),
        "duration",
        "a phase needs a goal: duration, requests, successes, fill or errors.");
    InputException.check(fill == null || fill.bytes() > 0, "fill", "fill must be above zero.");
    InputException.check(
        duration == null || duration.toMillis() >= 1, "duration", "duration must be at least 1ms.");
    InputException.check(
        !preload || (requests == null && successes == null && fill == null),
        "preload",
        "a preload ends when the objects are stored, and takes no goal of requests, successes or fill.");
    if (requests != null) {
      InputException.checkRange("requests", requests, 1, ENDLESS);
    }
    if (successes != null) {
      InputException.checkRange("successes", successes, 1, ENDLESS);
    }
  }

  /** Whether it is a number of requests. */
  public boolean counted() {
    return requests != null || successes != null || preload;
  }

  /** Whether it is meant to be reached, and errors alone would never reach it. */
  public boolean needsSuccesses() {
    return duration == null
        && requests == null
        && errors == null
        && !preload
        && (fill != null || !Objects.equals(successes, ENDLESS));
  }

  /** The requests that may be sent in all, given that this many have failed. */
  public long allowance(long failures) {
    return Math.min(
        requests == null ? Long.MAX_VALUE : requests,
        successes == null ? Long.MAX_VALUE : successes + failures);
  }

  /** The goals for people, such as {@code 10s or 1,000 requests}. */
  public String describe() {
    return Stream.of(
            preload ? "until the opening requests are done" : "",
            until == null ? "" : "until " + until,
            duration == null ? "" : Durations.format(duration),
            requests == null ? "" : String.format(Locale.ROOT, "%,d requests", requests),
            successes == null
                ? ""
                : successes == ENDLESS
                    ? "until stopped"
                    : String.format(
                        Locale.ROOT, "%,d %s", successes, successes == 1 ? "success" : "successes"),
            fill == null ? "" : fill + " of fill",
            errors == null ? "" : errors + " errors")
        .filter(goal -> !goal.isEmpty())
        .collect(Collectors.joining(" or "));
  }
}
