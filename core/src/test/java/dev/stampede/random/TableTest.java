package dev.stampede.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.document.BindContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableTest {
  @TempDir Path directory;

  private SizeDistribution read(String table) throws IOException {
    Files.writeString(directory.resolve("sizes.tab"), table);
    return SizeDistribution.parse("table(sizes.tab,size)", BindContext.local(directory));
  }

  @Test
  void aFileBecomesBinsThatNeedNoFile() throws IOException {
    SizeDistribution sizes =
        read("# sizes\nsize_distr s = {\n 99 10 # small\n :200 30\n 1024:2048 */100\n}\n");

    assertThat(sizes).hasToString("bins(99B=10,100B..200B=30,1KB..2KB=60)");
    assertThat(SizeDistribution.parse(sizes.toString())).isEqualTo(sizes);
    SplittableRandom random = new SplittableRandom(1);
    assertThat(Stream.generate(() -> sizes.sample(random)).limit(50_000).mapToInt(n -> n).average())
        .hasValueCloseTo(0.1 * 99 + 0.3 * 150 + 0.6 * 1_536, within(10.0));
  }

  @Test
  void faultsAreNamed() {
    assertThatThrownBy(() -> read("size_distr s = {\n1:10 1\n5:20 1\n}"))
        .hasMessageContaining("overlap at 5");
    assertThatThrownBy(() -> read("size_distr s = {\n1\n}")).hasMessageContaining("sizes.tab:2");
    assertThatThrownBy(() -> read("time_distr s = {\n1 1\n}")).hasMessageContaining("not of size");
    assertThatThrownBy(() -> SizeDistribution.parse("table(sizes.tab)"))
        .hasMessageContaining("files cannot be named here");
  }

  @Test
  void aSequenceCountsUp() {
    CountDistribution counts = CountDistribution.parse("seq:5");
    SplittableRandom random = new SplittableRandom(1);

    assertThat(Stream.generate(() -> counts.sample(random)).limit(3)).containsExactly(5L, 6L, 7L);
  }
}
