package dev.stampede.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBufAllocator;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeakCheckTest {
  /** A program that leaks a buffer. */
  static final class Leaky {
    private Leaky() {}

    public static void main(String[] arguments) {
      assertThat(ByteBufAllocator.DEFAULT.directBuffer().refCnt()).isOne();
    }
  }

  @Test
  void aLeakInTheTestsProcessFailsIt() {
    Leaky.main(new String[0]);

    assertLeakIsFound();
  }

  @Test
  void aLeakInAProcessThatTheTestStartedFailsIt(@TempDir Path directory) {
    try (Spawned leaky =
        Spawned.program(directory, Jvm.command(Leaky.class, LeakLog.options()).toArray())) {
      leaky.awaitSuccess();
    }

    assertLeakIsFound();
  }

  private static void assertLeakIsFound() {
    assertThatThrownBy(() -> new LeakCheck().afterAll(null))
        .hasMessageContainingAll("never released", "Leaky.main");
  }
}
