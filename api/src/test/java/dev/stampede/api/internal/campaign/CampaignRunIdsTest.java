package dev.stampede.api.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.coordinator.RunState;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.results.Stop;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CampaignRunIdsTest {
  private static final PlannedRun FIRST = new PlannedRun(1, new Point(Map.of()), 1);

  @Test
  void aRunThatIsGoingOrFinishedKeepsItsId() {
    assertThat(knowing(run("c.0001", RunState.RUNNING, null)).submitted(FIRST)).isTrue();
    assertThat(knowing(run("c.0001", RunState.FINISHED, Stop.GOAL)).id(FIRST)).isEqualTo("c.0001");
    assertThat(knowing(run("c.0001", RunState.REJECTED, null)).submitted(FIRST)).isFalse();
  }

  @Test
  void anInterruptedRunGetsOneNewIdWhichLaterClientsFind() {
    RunStatus interrupted = run("c.0001", RunState.FINISHED, Stop.INTERRUPTED);
    List<RunStatus> both = List.of(interrupted, run("c.0001-2", RunState.QUEUED, null));

    assertThat(knowing(interrupted).id(FIRST)).isEqualTo("c.0001-2");
    assertThat(knowing(interrupted).submitted(FIRST)).isFalse();
    assertThat(new CampaignRunIds("c.", both, (verdict, stop) -> false).id(FIRST))
        .isEqualTo("c.0001-2");
  }

  private static CampaignRunIds knowing(RunStatus run) {
    return new CampaignRunIds("c.", List.of(run), (verdict, stop) -> stop == Stop.INTERRUPTED);
  }

  private static RunStatus run(String id, RunState state, Stop stop) {
    return new RunStatus(id, "name", "", state, stop == null ? null : stop.best(), stop, List.of());
  }
}
