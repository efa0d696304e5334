package dev.stampede.redis.slots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import dev.stampede.redis.resp.RespValue;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnnouncedAddressesTest {
  private static final Endpoint ASKED = Endpoint.parse("localhost:7000");

  @ParameterizedTest
  @CsvSource({
    "MOVED 3999 127.0.0.1:6381, true, 127.0.0.1:6381",
    "ASK 3999 :6380, false, localhost:6380",
    "MOVED 3999 ::1:6380, true, [::1]:6380"
  })
  void aRedirectNamesAServer(String error, boolean lasting, String to) {
    assertThat(Redirect.parse(error, ASKED))
        .hasValue(new Redirect(lasting, 3999, Endpoint.parse(to)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"MOVED 1 ?:6380", "MOVED 16384 :1", "ASK 1 :0", "ASK 1 :70000", "ASK 1 unix:/a:1"})
  void aRedirectToNoUsableAddressIsNotFollowed(String error) {
    assertThat(Redirect.parse(error, ASKED)).isEmpty();
  }

  @Test
  void anUnknownHostIsThatOfTheServerThatWasAsked() throws IOException {
    RespValue range = list(0, 9, list(new RespValue.Nil(), 7001), list("", 7002), list("?", 7003));

    assertThat(SlotRange.parseAll(list(range), ASKED))
        .containsExactly(
            new SlotRange(
                0, 9, Endpoint.parse("localhost:7001"), List.of(Endpoint.parse("localhost:7002"))));
  }

  @Test
  void slotsThatCannotBeReachedOrDoNotExistAreRefused() {
    assertThatThrownBy(() -> SlotRange.parseAll(list(list(0, 9, list("?", 7001))), ASKED))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cluster-announce-hostname");
    assertThatThrownBy(() -> SlotRange.parseAll(list(list(0, 16_384, list("", 7001))), ASKED))
        .isInstanceOf(IOException.class);
  }

  private static RespValue list(Object... elements) {
    return new RespValue.Elements(
        Stream.of(elements)
            .map(each -> each instanceof RespValue value ? value : new RespValue.Scalar("" + each))
            .toList());
  }
}
