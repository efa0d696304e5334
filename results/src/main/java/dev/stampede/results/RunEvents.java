package dev.stampede.results;

import static java.util.Objects.requireNonNullElse;

import java.util.List;

/** How a run departed from its plan while it went on. Times are seconds from its start. */
public record RunEvents(List<Gap> gaps, List<RateChange> rateChanges, List<Silence> silences) {
  /** The most changes of rate, and the most silences, that are kept. */
  public static final int MOST = 1_000;

  public static final RunEvents AS_PLANNED = new RunEvents(List.of(), List.of(), List.of());

  /**
   * From a lost node's last report until others sent its share, that share is not in the figures.
   */
  public record Gap(String node, String reason, double fromSeconds, double toSeconds) {}

  /** From then on, a workload had this rate a second in place of the plan's. */
  public record RateChange(String workload, double rate, double atSeconds) {}

  /**
   * A target answered nothing on any node, while a workload's requests were waiting for it.
   *
   * @param pastTimeout false for one that the end of the run cut short of the workload's timeout
   */
  public record Silence(
      String workload, String target, double fromSeconds, double toSeconds, boolean pastTimeout) {}

  public RunEvents {
    gaps = List.copyOf(gaps);
    rateChanges = List.copyOf(rateChanges);
    silences = List.copyOf(requireNonNullElse(silences, List.of()));
  }
}
