package dev.stampede.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import dev.stampede.input.InputException;
import dev.stampede.plan.TransportChoice;
import dev.stampede.transport.IoLoop;
import dev.stampede.transport.Transport;
import org.junit.jupiter.api.Test;

class LoopFallbackTest {
  @Test
  void whenALaterLoopGetsNoRingAutoMovesAllLoopsAndAChosenTransportIsRefused() {
    assumeTrue(Transport.IO_URING.available(), "io_uring does not load here");
    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "loops");
    try (LoopPool loops = new LoopPool(system, LoopFallbackTest::withRoomForTwoRings)) {
      LoopPool.Taken three = loops.take(TransportChoice.AUTO, 3);
      assertThat(three.transport()).isEqualTo(Transport.EPOLL);
      assertThat(three.loops())
          .hasSize(3)
          .allMatch(loop -> loop.io().transport() == Transport.EPOLL);
      assertThat(three.use().fallback()).isEqualTo("no room for a third ring");

      assertThatThrownBy(() -> loops.take(TransportChoice.IO_URING, 3))
          .isInstanceOf(InputException.class)
          .hasMessage("no room for a third ring");
      assertThat(loops.take(TransportChoice.AUTO, 2).transport()).isEqualTo(Transport.IO_URING);
      assertThat(loops.take(TransportChoice.EPOLL, 3).use().fallback()).isNull();
    } finally {
      system.terminate();
    }
  }

  private static IoLoop withRoomForTwoRings(Transport transport, String name) {
    if (transport == Transport.IO_URING && name.endsWith("-2")) {
      throw new InputException("no room for a third ring");
    }
    return new IoLoop(transport, name);
  }
}
