package dev.stampede.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostOverrideTest {
  private static final List<HostOverride> ALL =
      Stream.of("*:81:127.0.0.4", "a.test:127.0.0.1", "A.test:443:127.0.0.2,[::1]", "u:unix:/run/u")
          .map(HostOverride::parse)
          .toList();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.test:80   | [127.0.0.1:80]
          a.TEST.:443 | [127.0.0.2:443, [::1]:443]
          a.test:81   | [127.0.0.1:81]
          b.test:81   | [127.0.0.4:81]
          b.test:80   | [b.test:80]
          u:80        | [unix:/run/u]
          unix:80     | [unix:80]
          unix:/run/v | [unix:/run/v]
          """)
  void theClosestOverrideApplies(String target, String reached) {
    assertThat(HostOverride.apply(ALL, Endpoint.parse(target))).hasToString(reached);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a",
        "a:b.test",
        "a:443",
        "a:127.0.0.1:80",
        "a:127.0.0.256",
        "a:::1",
        "a:[1:2]",
        "a:0:127.0.0.1",
        "a:70000:127.0.0.1",
        "a:127.0.0.1,",
        "a:unix:relative",
        ":127.0.0.1"
      })
  void onlyLiteralAddressesAreTaken(String text) {
    assertThatThrownBy(() -> HostOverride.parse(text)).isInstanceOf(InputException.class);
  }

  @Test
  void aNameGivenTwiceIsRefused() {
    List<HostOverride> twice =
        List.of(HostOverride.parse("a:127.0.0.1"), HostOverride.parse("A:127.0.0.2"));

    assertThatThrownBy(() -> HostOverride.checked(twice)).hasMessageContaining("a is given twice");
  }

  @Property(seed = "1")
  void whatIsReadIsWrittenSoThatItReadsTheSame(
      @ForAll @StringLength(max = 6) @Chars({':', '1', '.', ',', '[', ']', '*', 'A'})
          String start) {
    HostOverride read;
    try {
      read = HostOverride.parse(start + ":[::1]");
    } catch (InputException refused) {
      return;
    }
    assertThat(HostOverride.parse(read.toString())).isEqualTo(read);
  }
}
