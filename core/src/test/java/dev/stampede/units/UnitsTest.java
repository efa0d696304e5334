package dev.stampede.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "250us,250000",
    "1.5 MS,1500000",
    "2Sec,2000000000",
    "1m,60000000000",
    "2min,120000000000",
    "1hr,3600000000000",
    "1_000ns,1000"
  })
  void timesAreReadInAnyLetterCase(String text, long nanos) {
    assertThat(Durations.parse(text).toNanos()).isEqualTo(nanos);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10", "-1s", "1,5s", "s", "1e99s", "5 parsecs", ""})
  void aTimeThatCouldBeMisreadIsRefused(String text) {
    assertThatThrownBy(() -> Durations.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"" + text + "\"");
  }

  @ParameterizedTest
  @CsvSource({"500/s,500", "20k/s,20000", "30/min,0.5", "10/2s,5", "7,7", "1/ms,1000"})
  void ratesAreReadAsEventsASecond(String text, double perSecond) {
    assertThat(Rate.parse(text).perSecond()).isEqualTo(perSecond);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/s", "5/0s", "-3/s", "fast", "5/", "2e9/s"})
  void impossibleRatesAreRefused(String text) {
    assertThatThrownBy(() -> Rate.parse(text)).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "h:80,h,80",
    "[::1]:11211,::1,11211",
    ":8080,127.0.0.1,8080",
    "cache-1.example,cache-1.example,7"
  })
  void addressesTakeIpv6AndADefaultPort(String text, String host, int port) {
    assertThat(Endpoint.parse(text, 7)).isEqualTo(new Endpoint(host, port));
  }

  @ParameterizedTest
  @ValueSource(strings = {"h:70000", "a b:80", "::1:80", "h", "h:x", "h\r\nX: y:80"})
  void badAddressesAreRefused(String text) {
    assertThatThrownBy(() -> Endpoint.parse(text)).isInstanceOf(InputException.class);
  }

  @Property(seed = "1")
  void whatIsWrittenReadsBackTheSame(@ForAll @LongRange(min = 0, max = 1L << 60) long n) {
    assertThat(Durations.parse(Durations.format(Duration.ofNanos(n))).toNanos()).isEqualTo(n);
    assertThat(Size.parse(new Size(n).toString()).bytes()).isEqualTo(n);
    Ratio ratio = new Ratio((n % 100_001) / 100_000.0);
    assertThat(Ratio.parse(ratio.toString())).isEqualTo(ratio);
  }
}
