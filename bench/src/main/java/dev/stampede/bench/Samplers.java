package dev.stampede.bench;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Arrival;
import dev.stampede.polygraph.world.ObjectChoice;
import dev.stampede.polygraph.world.ObjectStream;
import dev.stampede.polygraph.world.ObjectTraits;
import dev.stampede.polygraph.world.TrafficModel;
import dev.stampede.random.CountDistribution;
import dev.stampede.random.SizeDistribution;
import dev.stampede.schedule.Arrivals;
import dev.stampede.schedule.Timeline;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The cost of one random choice. */
@State(Scope.Thread)
public class Samplers {
  private final SplittableRandom random = new SplittableRandom(1);
  private final SizeDistribution size = SizeDistribution.parse("logn(25KB,10KB)");
  private final CountDistribution zipf = CountDistribution.parse("zipf(1000000)");
  private final Arrivals arrivals = new Arrivals(Arrival.POISSON, random, 0);
  private final TrafficModel model =
      Binder.bind(
          TrafficModel.class,
          Yaml.parse(
              "{hit_ratio: 55%, contents: [{cachable: 80%}], locality: {distance: 'logn(1000,2000)'}}",
              "model"),
          BindContext.NONE);
  private final ObjectStream objects =
      new ObjectStream(model, new ObjectTraits(model.contents(), 1), 0, 1);
  private final ObjectChoice visit = new ObjectChoice();

  public Samplers() {
    arrivals.follow(0, Timeline.NEVER, instant -> 100_000, true);
  }

  @Benchmark
  public int logNormalSize() {
    return size.sample(random);
  }

  @Benchmark
  public long zipfRank() {
    return zipf.sample(random);
  }

  @Benchmark
  public long poissonArrival() {
    arrivals.advance();
    return arrivals.next();
  }

  @Benchmark
  public boolean polygraphObject() {
    objects.next(random, visit);
    objects.settle(visit);
    return visit.repeat();
  }
}
