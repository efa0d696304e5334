package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AllowedTargetsTest {
  @ParameterizedTest
  @CsvSource({
    "127.0.0.0/30, 127.0.0.3, true",
    "127.0.0.0/30, 127.0.0.4, false",
    "127.0.0.9/8, 127.255.0.1, true",
    "127.0.0.1, 127.0.0.2, false",
    "127.0.0.1, ::ffff:127.0.0.1, true",
    "0.0.0.0/0, ::1, false",
    "::/127, ::1, true"
  })
  void aRangeHoldsTheAddressesThatShareItsPrefix(String range, String address, boolean inside)
      throws UnknownHostException {
    assertThat(AllowedTargets.Range.parse(range).contains(InetAddress.getByName(address)))
        .isEqualTo(inside);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "localhost", "127.0.0.1/33", "127.0.0.1/", "127.0.0.1/-1", "127.0.0/8"})
  void whatIsNoRangeIsRefused(String text) {
    assertThatThrownBy(() -> AllowedTargets.Range.parse(text)).isInstanceOf(InputException.class);
  }

  @Test
  void aNameIsJudgedByWhatItResolvesTo() throws UnknownHostException {
    List<InetAddress> both =
        List.of(InetAddress.getByName("127.0.0.2"), InetAddress.getByName("127.0.0.3"));

    assertThat(allowing("127.0.0.3", both).resolve("cache")).containsExactly(both.get(1));
    assertThatThrownBy(() -> allowing("127.0.0.4", both).resolve("cache"))
        .hasMessageContaining("cache (127.0.0.2, 127.0.0.3) is outside");
  }

  private static Resolver allowing(String range, List<InetAddress> addresses) {
    return new AllowedTargets(List.of(AllowedTargets.Range.parse(range)), host -> addresses);
  }
}
