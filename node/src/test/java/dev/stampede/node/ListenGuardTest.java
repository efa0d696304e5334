package dev.stampede.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListenGuardTest {
  @Test
  void aNameIsBoundAsTheAddressThatWasChecked() {
    assertThat(ListenGuard.LOOPBACK.check(Endpoint.parse("localhost:80")))
        .isIn(Endpoint.parse("127.0.0.1:80"), Endpoint.parse("[::1]:80"));
  }

  @Test
  void theWildcardIsNotLoopback() {
    for (Endpoint everywhere : List.of(Endpoint.parse("0.0.0.0:80"), Endpoint.parse("[::]:80"))) {
      assertThatThrownBy(() -> ListenGuard.LOOPBACK.check(everywhere))
          .hasMessageContaining("--allow-origin " + everywhere.host());
      assertThat(ListenGuard.ANYWHERE.check(everywhere)).isEqualTo(everywhere);
    }
  }

  @Test
  void givenRangesTakeThePlaceOfLoopback() {
    ListenGuard guard = ListenGuard.of(List.of("127.0.1.0/24"));

    assertThat(guard.check(Endpoint.parse("127.0.1.9:80")).host()).isEqualTo("127.0.1.9");
    assertThatThrownBy(() -> guard.check(Endpoint.parse("127.0.0.1:80")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("allows only 127.0.1.0/24");
  }
}
