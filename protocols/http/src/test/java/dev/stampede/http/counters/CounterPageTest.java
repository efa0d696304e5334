package dev.stampede.http.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.stampede.counters.CounterValues;
import dev.stampede.plan.ShellCommand;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CounterPageTest {
  private static CounterValues read(String text) throws IOException {
    return CounterPage.read(text, "page", 0);
  }

  private static CounterValues run(String command, Duration limit) throws IOException {
    return new CommandCounterReader(new ShellCommand(command), limit).read();
  }

  @Test
  void prometheusSamplesKeepTheirLabelsAndKinds() throws IOException {
    CounterValues page =
        read(
            """
            \uFEFF# HELP hits_total Hits, with a } and a "\r
            # TYPE hits_total counter\r
            hits_total { pool = "a b", path="C:\\\\x \\"y\\"},#\\n", } 1.5e+06 1700000000000\r

            # TYPE open_requests gauge
            open_requests{} +3
            # TYPE wait_seconds histogram
            wait_seconds_bucket{le="+Inf"} 7 # {trace="x"} 0.2 17
            wait_seconds_sum .25
            # TYPE misses counter
            misses_total 2.0
            misses_created 1700000000.5
            {"my.metric",pool="a"} -4
            nothing NaN
            endless +Inf
            # EOF
            """);

    String hits = "hits_total{pool=\"a b\",path=\"C:\\\\x \\\"y\\\"},#\\n\"}";
    assertThat(page.fields())
        .containsExactly(
            entry(hits, "1500000"),
            entry("open_requests", "3"),
            entry("wait_seconds_bucket{le=\"+Inf\"}", "7"),
            entry("wait_seconds_sum", "0.25"),
            entry("misses_total", "2"),
            entry("misses_created", "1700000000.5"),
            entry("my.metric{pool=\"a\"}", "-4"));
    assertThat(page.fields().keySet())
        .filteredOn(page::isGauge)
        .containsExactly("open_requests", "misses_created");
  }

  @Property(tries = 200, seed = "20")
  void anyLabelValueAndCountIsReadAsWritten(@ForAll String label, @ForAll long count)
      throws IOException {
    String escaped =
        label.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "");
    String name = "m{a=\"" + escaped + "\"}";

    assertThat(read(name + " " + count + "\n").numbers(any -> true))
        .containsExactly(entry(name, BigDecimal.valueOf(count)));
  }

  @Test
  void onlyAFallingCounterIsAReset() throws IOException {
    String page = "# TYPE things counter\nthings %d\n# TYPE requests gauge\nrequests %d\n";
    CounterValues before = read(page.formatted(5, 5));

    assertThat(RestartSigns.between(before, read(page.formatted(6, 1)))).isEmpty();
    assertThat(RestartSigns.between(before, read(page.formatted(4, 5))))
        .contains("it restarted or was reset (things went from 5 to 4)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<html>",
        "a{b=\"c} 1",
        "a{b} 1",
        "a",
        "a 1 2 3",
        "MAIN.uptime 5 1.00 Child uptime"
      })
  void aLineThatIsNoSampleIsNamed(String line) {
    assertThatThrownBy(() -> read("good 1\n" + line))
        .hasMessageContaining("line 2 begins \"" + line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo no such instance >&2; exit 3 | it exited with code 3 (no such instance)",
        "head -c 5000000 /dev/zero | its output is larger than the limit of 4MB",
        "echo hello there | its output is not JSON or Prometheus text: line 1 begins \"hello there\""
      })
  void aCommandThatFailsSaysWhy(String command, String why) {
    assertThatThrownBy(() -> run(command, Duration.ofSeconds(30))).hasMessage(why);
  }

  @Test
  void aCommandThatHangsIsGivenUp() {
    assertThatThrownBy(() -> run("exec sleep 20", Duration.ofMillis(50)))
        .hasMessage("it took longer than the limit of 50ms");
  }
}
