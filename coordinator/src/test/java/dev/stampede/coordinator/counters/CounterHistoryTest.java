package dev.stampede.coordinator.counters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterValues;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.CounterSource;
import dev.stampede.results.CounterSample;
import dev.stampede.units.Endpoint;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CounterHistoryTest {
  /** A server that counts each reading as a request, a second after the last. */
  private static final class CountingPage implements CounterReader, CounterAddress {
    long requests;
    long clock;

    @Override
    public CounterValues read() {
      clock += 1_000_000_000;
      return new CounterValues(Map.of("requests", Long.toString(++requests)), clock, clock);
    }

    @Override
    public Optional<String> discontinuity(CounterValues before, CounterValues after) {
      return Optional.of("it was reset").filter(any -> after.fell("requests", before));
    }

    @Override
    public boolean hidesFootprint() {
      return true;
    }

    @Override
    public String key() {
      return "page";
    }

    @Override
    public Endpoint endpoint() {
      return Endpoint.parse("127.0.0.1:1");
    }

    @Override
    public String describe() {
      return "a page";
    }
  }

  private final CountingPage page = new CountingPage();
  private final CounterHistory history =
      new CounterHistory(
          new CounterSource("s", List.of(page), List.of(), null, null),
          page,
          new ChartedCounters(List.of()));

  @Test
  void samplesAddNothingToThePhaseOrTheChart() {
    history.begin(true);
    history.sample();
    for (int i = 0; i < 5; i++) {
      page.requests += 100;
      assertThat(history.sample())
          .containsExactly(new CounterSample("s", "requests", false, 100, 1));
    }

    assertThat(history.endPhase("a").orElseThrow().change())
        .containsEntry("requests", BigDecimal.valueOf(501));
    assertThat(history.problems()).isEmpty();
  }

  @Test
  void aResetThatOnlyASampleSawMakesThePhaseUnknown() {
    history.begin(true);
    history.sample();
    page.requests = 0;
    assertThat(history.sample()).isEmpty();
    page.requests = 1_000;

    assertThat(history.endPhase("a").orElseThrow().change()).isEmpty();
    assertThat(history.endPhase("b").orElseThrow().change()).isNotEmpty();
  }

  @Test
  void aLargeSourceChartsOnlyAFewCountersThatMove() {
    Map<String, BigDecimal> changes = new LinkedHashMap<>(Map.of("uptime", BigDecimal.ONE));
    for (int i = 0; i < 100; i++) {
      changes.put("pool" + i + ".hits", BigDecimal.valueOf(i % 2));
    }

    assertThat(new ChartedCounters(List.of()).among(changes))
        .hasSize(16)
        .allMatch(name -> name.matches("pool\\d*[13579].hits"));
  }
}
