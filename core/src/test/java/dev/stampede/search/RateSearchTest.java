package dev.stampede.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.search.RateSearch.Finding;
import dev.stampede.search.RateSearch.Limit;
import dev.stampede.search.RateSearch.Stage;
import dev.stampede.search.RateSearch.Trial;
import dev.stampede.search.RateSearch.TrialOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RateSearchTest {
  private final List<Trial> trials = new ArrayList<>();

  @Property(seed = "7", tries = 300)
  void landsJustBelowAnyCapacity(
      @ForAll @IntRange(min = 1, max = 50_000_000) int capacity,
      @ForAll @IntRange(min = 1, max = 1_000) int start) {
    trials.clear();
    Finding found = search(from(start), trial -> holdsUpTo(capacity, trial));

    assertThat(found.rate()).isBetween(capacity / 1.02, (double) capacity);
    assertThat(found.confirmed()).isTrue();
    assertThat(found.limit()).isEqualTo(Limit.TARGET);
    assertThat(trials).hasSizeLessThan(36);
  }

  @Test
  void stepsDownWhenOnlyALongRunShowsTheQueue() {
    Finding found =
        search(
            from(100), trial -> holdsUpTo(trial.stage() == Stage.CONFIRM ? 1_000 : 1_050, trial));

    assertThat(found.rate()).isBetween(950.0, 1_000.0);
    assertThat(found.confirmed()).isTrue();
  }

  @Test
  void givesUpWhenNoConfirmationHolds() {
    Finding found =
        search(from(100), trial -> holdsUpTo(trial.stage() == Stage.CONFIRM ? 0 : 1_000, trial));

    assertThat(found.confirmed()).isFalse();
    assertThat(trials)
        .filteredOn(trial -> trial.stage() == Stage.CONFIRM)
        .hasSize(RateSearch.MOST_CONFIRMATIONS);
  }

  @Test
  void aSecondTryForgivesAHiccup() {
    Finding found =
        search(
            new SearchRange(100, 1, 1e6, 0.02, 2),
            trial -> trials.size() == 2 ? TrialOutcome.MISSED : holdsUpTo(1_000, trial));

    assertThat(found.rate()).isBetween(980.0, 1_000.0);
  }

  @Test
  void namesTheGeneratorWhenItGaveOutFirst() {
    Finding found =
        search(
            from(100),
            trial -> trial.rate() <= 700 ? TrialOutcome.HELD : TrialOutcome.GENERATOR_LIMITED);

    assertThat(found.limit()).isEqualTo(Limit.GENERATOR);
    assertThat(found.rate()).isBetween(686.0, 700.0);
  }

  @Test
  void staysWithinItsRange() {
    SearchRange range = new SearchRange(100, 30, 500, 0.02, 1);

    assertThat(search(range, trial -> TrialOutcome.HELD))
        .isEqualTo(new Finding(500.0, true, null, Limit.MAX_RATE));
    assertThat(search(range, trial -> TrialOutcome.MISSED))
        .isEqualTo(new Finding(null, false, 30.0, Limit.TARGET));
    assertThat(trials).allMatch(trial -> trial.rate() >= 30 && trial.rate() <= 500);
  }

  private static SearchRange from(double start) {
    return new SearchRange(start, start / 1024, 1e9, 0.02, 1);
  }

  private static TrialOutcome holdsUpTo(double capacity, Trial trial) {
    return trial.rate() <= capacity ? TrialOutcome.HELD : TrialOutcome.MISSED;
  }

  private Finding search(SearchRange range, Function<Trial, TrialOutcome> target) {
    RateSearch search = new RateSearch(range);
    while (search.next().isPresent()) {
      trials.add(search.next().get());
      search.record(target.apply(search.next().get()));
    }
    return search.finding();
  }
}
