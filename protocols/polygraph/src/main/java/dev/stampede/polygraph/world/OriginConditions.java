package dev.stampede.polygraph.world;

import dev.stampede.input.InputException;
import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Ratio;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How slow and how faulty an origin is. These can change while it runs, and a field that is left
 * out changes nothing.
 *
 * @param delay the pause before each reply
 * @param errors the share of requests that get the error status in place of their object
 */
public record OriginConditions(
    @Nullable TimeDistribution delay,
    @Nullable OriginBandwidth bandwidth,
    @Nullable Ratio errors,
    @Nullable Integer errorStatus) {
  /** Quick and faultless. */
  public static final OriginConditions NONE = new OriginConditions(null, null, null, null);

  private static final int USUAL_ERROR = 503;

  public OriginConditions {
    if (errorStatus != null) {
      InputException.checkRange("error_status", errorStatus, 500, 599);
    }
  }

  /** These, with the fields that a change gives in place of their own. */
  public OriginConditions with(OriginConditions change) {
    return new OriginConditions(
        change.delay == null ? delay : change.delay,
        change.bandwidth == null ? bandwidth : change.bandwidth,
        change.errors == null ? errors : change.errors,
        change.errorStatus == null ? errorStatus : change.errorStatus);
  }

  /** The error status for the next request, or 0 if it is to be served. */
  public int drawError(RandomGenerator random) {
    return errors == null || random.nextDouble() >= errors.value()
        ? 0
        : errorStatus == null ? USUAL_ERROR : errorStatus;
  }

  /** A few words on each field that is given. */
  public List<String> describe() {
    return Stream.of(
            delay == null ? "" : "delay " + delay,
            bandwidth == null ? "" : "bandwidth " + bandwidth,
            errors == null ? "" : "errors " + errors,
            errorStatus == null ? "" : "error status " + errorStatus)
        .filter(words -> !words.isEmpty())
        .toList();
  }
}
