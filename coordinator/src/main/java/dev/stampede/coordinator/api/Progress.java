package dev.stampede.coordinator.api;

import dev.stampede.results.Figures;
import dev.stampede.results.Participant;
import dev.stampede.results.RunResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run has done from some interval on. Each {@code detail} is for {@link RunCodec} to read.
 *
 * @param nodes empty until the load starts
 * @param result null until the run has finished and these are its last intervals
 */
public record Progress(
    RunStatus run,
    List<Participant> nodes,
    List<Second> intervals,
    @Nullable RunResult result,
    @Nullable String detail) {
  /** One interval of the whole cluster. */
  public record Second(int interval, String phase, Figures figures, String detail) {}
}
