package dev.stampede.results.store;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.http.wire.HttpErrors;
import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.NodeInterval;
import dev.stampede.results.Participant;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** Made-up runs, written as the coordinator writes them, in no time and with no sockets. */
public final class Recording {
  public static final Instant STARTED = Instant.parse("2026-03-01T12:00:00Z");
  public static final List<Participant> NODES =
      List.of(new Participant("a", "epoll", 1, false), new Participant("b", "epoll", 2, false));
  private static final SeriesKey GETS = new SeriesKey("web", "get", "127.0.0.1:1");

  private Recording() {}

  /** A warm-up of two seconds, and then a measured phase. */
  public static Plan plan(String name, int seconds) {
    String yaml =
        """
        workloads:
          - name: web
            rate: 200/s
            http: {url: "http://127.0.0.1:1/", headers: {Authorization: open sesame}}
        phases:
          - {name: warm, duration: 2s, measured: false}
          - {name: main, duration: %ds}
        thresholds: [p50 < 1s, p99 < 1us]
        """
            .formatted(seconds - 2);
    return new PlanBuilder(Yaml.parse(yaml, "plan"), BindContext.NONE)
        .set("name", name, "name")
        .bind(Plan.class);
  }

  /**
   * One node's second: 100 requests are scheduled, 1 fails, 60 hit, 38 miss, and 1 is still in
   * flight. The 98 take 1,000 microseconds plus the second's number.
   */
  public static Sample sample(int second) {
    TimeRecorder times = new TimeRecorder();
    times.record(1_000L + second, 98);
    Tally tally =
        new Tally()
            .add(Counters.COMPLETED, 98)
            .add(Counters.SERVED, 98)
            .add(Counters.HITS, 60)
            .add(Counters.MISSES, 38)
            .add(Counters.ERRORS, 1)
            .add(HttpErrors.HTTP_5XX.counter(), 1)
            .example(HttpErrors.HTTP_5XX.counter(), "status 503")
            .add(Timing.RESPONSE, times.times())
            .add(Timing.SERVICE, times.times());
    int phase = second < 2 ? 0 : 1;
    return new Sample(
        second,
        false,
        List.of(
            new Slice(
                phase, new SeriesKey("web", "", ""), new Tally().add(Counters.SCHEDULED, 100)),
            new Slice(phase, GETS, tally)),
        List.of(new Occupancy("web", 1, 0, 8)),
        new Health(0.25, 0, 0.01, 0));
  }

  /** That second on both nodes. */
  public static Interval interval(Plan plan, int second) {
    Sample sample = sample(second);
    return Interval.of(
        Sample.merge(second, false, List.of(sample, sample)),
        Timeline.of(plan.phases()),
        NODES.stream().map(node -> NodeInterval.of(node, sample, plan)).toList());
  }

  /** Leaves a directory as a run does that is killed after this many seconds. */
  public static void crashed(Path directory, Plan plan, int seconds) throws IOException {
    try (IntervalLog log = RunDirectory.claim(directory, plan).openLog(plan, STARTED)) {
      for (int second = 0; second < seconds; second++) {
        log.append(interval(plan, second));
      }
    }
  }
}
