package dev.stampede.polygraph.origin;

import dev.stampede.polygraph.world.OriginBehaviour;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.random.Seeds;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.random.RandomGenerator;

/**
 * What the connections of one event loop share.
 *
 * @param answered the replies of all of the origin's loops, without refusals
 */
record OriginLoop(
    OriginBehaviour behaviour,
    RequestHead request,
    ReplyFactory replies,
    RandomGenerator random,
    OriginObserver observer,
    OriginControl control,
    LongAdder answered) {

  /** Each index gives other random choices. */
  static OriginLoop of(
      int index,
      OriginSetup setup,
      Origin.Hosting hosting,
      OriginControl control,
      LongAdder answered) {
    return new OriginLoop(
        setup.behaviour(),
        new RequestHead(),
        new ReplyFactory(setup, control.history(), hosting.clock()),
        new SplittableRandom(Seeds.mix(setup.behaviour().seed(), index)),
        hosting.observer(),
        control,
        answered);
  }
}
