package dev.stampede.cli.memaslap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layouts are those of memcaslap 1.1.4's output. */
class LatencyTablesTest {
  private final List<Slice> gets = gets(32, 128, 512, 512);

  @Test
  void periodicTablesKeepTheOriginalsColumns() {
    assertThat(LatencyTables.periodic(List.of(), 1, gets, 2))
        .startsWith(
            """
            Get Statistics
            Type     Time(s)  Ops          TPS(ops/s)   Net(M/s)   Get_miss   Min(us)  Max(us)    Avg(us)    Std_dev    Geo_dist \s
            Period   1        0            0            0.0        0          0        0          0          0.00       0.00
            Global   2        4            2            1.5        1          32       512        296        252.48     181.02

            Total Statistics
            """);
  }

  @Test
  void aTimeThatIsAPowerOfTwoClosesItsBucket() {
    assertThat(LatencyTables.overall(gets))
        .startsWith(
            """
            Get Statistics (4 events)
               Min:        32
               Max:       512
               Avg:       296
               Geo:    181.02
               Std:    252.48
               Log2 Dist:
                   4:        0        1        0        1
                   8:        0        2

            Total Statistics (4 events)
            """);
  }

  private static List<Slice> gets(long... micros) {
    TimeRecorder times = new TimeRecorder();
    for (long each : micros) {
      times.record(each);
    }
    Tally tally =
        new Tally()
            .add(Timing.RESPONSE, times.times())
            .add("completed", micros.length)
            .add("misses", 1)
            .add("object_bytes", 3 << 20);
    return List.of(new Slice(0, new SeriesKey("memcached", "get", "server"), tally));
  }
}
