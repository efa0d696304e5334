package dev.stampede.cli.polygraph;

import dev.stampede.api.internal.search.SearchObserver;
import dev.stampede.document.Scalars;
import dev.stampede.results.SearchResult;
import dev.stampede.results.Verdict;
import dev.stampede.search.RateSearch;
import java.util.Locale;

/** The trials of {@code --maximize_req_rate}, in Polygraph's console. */
final class MaximizerConsole implements SearchObserver {
  private final PolygraphOutput screen;
  private final long began = System.nanoTime();

  MaximizerConsole(PolygraphOutput screen) {
    this.screen = screen;
  }

  @Override
  public void end(SearchResult.Trial trial) {
    say(
        4,
        String.format(
            Locale.ROOT,
            "rate search (%s): %.2f requests/sec got %.2f replies/sec: %s",
            Scalars.format(trial.stage()),
            trial.rate(),
            trial.total().throughput(),
            Scalars.format(trial.reading()).replace('_', ' ')));
  }

  /** Says what was found. Returns {@link Verdict#PASSED}, or else why there is no rate. */
  Verdict conclude(SearchResult finding, int robots) {
    if (finding.verdict() == Verdict.ABORTED) {
      finding.conclusion().forEach(sentence -> say(0, sentence));
      return Verdict.ABORTED;
    }
    Double rate = finding.rate();
    if (rate == null) {
      say(0, "the replies kept up with no rate that was tried");
      return finding.limit() == RateSearch.Limit.GENERATOR ? Verdict.INVALID : Verdict.FAILED;
    }
    say(
        0,
        String.format(
            Locale.ROOT,
            "maximum request rate: %.2f/sec (%.2f/sec a robot), limited by the %s",
            rate,
            rate / robots,
            finding.limit() == RateSearch.Limit.TARGET ? "target" : "generator"));

    return Verdict.PASSED;
  }

  private void say(int level, String text) {
    screen.say(level, (System.nanoTime() - began) / 1e9, text);
    screen.flush();
  }
}
