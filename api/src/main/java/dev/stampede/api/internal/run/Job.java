package dev.stampede.api.internal.run;

import dev.stampede.plan.Plan;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A plan to run at a {@link PlanRunner}.
 *
 * @param id its name on a standing cluster: up to 100 letters, digits, dots, dashes and underscores
 * @param pause how long the runner stays idle before this run
 * @param nodes how many nodes it runs on, or null for as many as the runner was opened with
 */
public record Job(String id, Plan plan, Duration pause, @Nullable Integer nodes) {
  /** A job with a new id and no pause. */
  public static Job of(Plan plan) {
    return new Job(newId(), plan, Duration.ZERO, null);
  }

  /** An id that no other run has: the time in UTC, and a random ending. */
  public static String newId() {
    return DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-", Locale.ROOT)
            .format(LocalDateTime.now(ZoneOffset.UTC))
        + UUID.randomUUID().toString().substring(0, 8);
  }
}
