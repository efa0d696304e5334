package dev.stampede.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TimeOrderTest {
  private static final long SECOND = 1_000_000;

  private record Passed(int line, long position, double micros) {}

  private final List<Passed> passed = new ArrayList<>();
  private final TimeOrder<Integer> order =
      new TimeOrder<>((line, position, micros) -> passed.add(new Passed(line, position, micros)));

  @Test
  void linesOfOneStampAreSpreadEvenlyOverIt() {
    addSeconds(100, 100, 100, 100, 102, 102);

    assertThat(passed)
        .extracting(Passed::micros)
        .containsExactly(0.0, 250e3, 500e3, 750e3, 2e6, 2.5e6);
  }

  @Test
  void smallDisorderIsSortedOutAndLargeDisorderIsCounted() {
    addSeconds(10, 8, 9, 200, 150, 9, 201);

    assertThat(passed).extracting(Passed::line).containsExactly(1, 2, 0, 4, 3, 5, 6);
    assertThat(passed.get(5).micros).isEqualTo(192.5e6);
    assertThat(order.misplaced()).isEqualTo(1);
  }

  @Test
  void aBusyLogIsNotHeldWhole() {
    for (int line = 0; line < 2 * TimeOrder.WINDOW_LINES; line++) {
      order.add(line, line / 1_000, 1);
    }

    assertThat(passed).hasSizeGreaterThanOrEqualTo(TimeOrder.WINDOW_LINES);
  }

  @Property(tries = 100, seed = "22")
  void aNodeFindsTheSameTimesForItsOwnLinesAsOneThatHasThemAll(
      @ForAll List<@IntRange(min = 0, max = 200) Integer> seconds) {
    List<Passed> own = new ArrayList<>();
    TimeOrder<Integer> node =
        new TimeOrder<>((line, position, micros) -> own.add(new Passed(line, position, micros)));
    List<Passed> all = new ArrayList<>();
    TimeOrder<Integer> whole =
        new TimeOrder<>((line, position, micros) -> all.add(new Passed(line, position, micros)));
    for (int line = 0; line < seconds.size(); line++) {
      node.add(line % 3 == 0 ? line : null, seconds.get(line) * SECOND, SECOND);
      whole.add(line, seconds.get(line) * SECOND, SECOND);
    }
    node.finish();
    whole.finish();

    assertThat(all)
        .hasSameSizeAs(seconds)
        .isSortedAccordingTo(Comparator.comparing(Passed::micros));
    assertThat(own).isEqualTo(all.stream().filter(each -> each.line % 3 == 0).toList());
  }

  private void addSeconds(long... seconds) {
    for (int line = 0; line < seconds.length; line++) {
      order.add(line, seconds[line] * SECOND, SECOND);
    }
    order.finish();
  }
}
