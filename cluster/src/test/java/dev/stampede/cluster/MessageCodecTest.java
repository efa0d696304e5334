package dev.stampede.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.stats.Health;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import java.io.File;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MessageCodecTest {
  private final MessageCodec codec = new MessageCodec();

  @Test
  void aPlanTravelsWholeWithItsSecrets() {
    Plan plan =
        new PlanBuilder(
                Yaml.parse(
                    """
        workloads:
          - {name: web, think_time: 'norm(3s,1s)', http: {url: 'https://127.0.0.1/', body: {base64: AAEC}, headers: {Cookie: a=b}, ok_statuses: [404]}}
          - {name: kv, rate: 5/s, memcached: {servers: ['127.0.0.1:1', '127.0.0.1:2']}}
        phases: [{duration: 1s, errors: 5%, load: 0..1}]
        thresholds: [p99 < 1ms, errors < 1%]
        """,
                    "plan"),
                BindContext.NONE)
            .bind(Plan.class);

    assertThat(new MessageCodec().decode(codec.encode(plan), Plan.class)).isEqualTo(plan);
  }

  @Test
  void aSampleKeepsEveryCountAndBucket() {
    TimeRecorder times = new TimeRecorder();
    new SplittableRandom(1).longs(10_000, 1, 60_000_000).forEach(times::record);
    Tally tally =
        new Tally()
            .add("status.200", 7)
            .example("errors.timeout", "slow")
            .add(Timing.SERVICE, times.times());
    Sample sample =
        new Sample(
            3,
            true,
            List.of(new Slice(1, new SeriesKey("w", "get", "t"), tally)),
            List.of(new Occupancy("w", 1, 2, 3)),
            Health.FINE);

    Sample copy =
        codec
            .decode(codec.encode(new NodeReport.Measured(sample)), NodeReport.Measured.class)
            .sample();

    Tally copied = copy.slices().get(0).tally();
    assertThat(copy.occupancy()).isEqualTo(sample.occupancy());
    assertThat(copied.counters()).isEqualTo(tally.counters());
    assertThat(copied.examples()).isEqualTo(tally.examples());
    assertThat(copied.times(Timing.SERVICE)).isEqualTo(times.times());
    assertThat(copied.times(Timing.RESPONSE).getTotalCount()).isZero();
  }

  @Test
  void aClassThatIsNoMessageIsRefused() {
    assertThatThrownBy(() -> codec.encode(List.of(new File("x"))))
        .hasMessageContaining("not registered");
  }
}
