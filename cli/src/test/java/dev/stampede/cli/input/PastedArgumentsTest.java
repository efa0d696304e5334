package dev.stampede.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.Stampede;
import dev.stampede.cli.fixture.Run;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Command;

/** Command lines that were copied from a web page. */
class PastedArgumentsTest {
  static Stream<String> commands() {
    return Stream.of(Stampede.class.getAnnotation(Command.class).subcommands())
        .map(type -> type.getAnnotation(Command.class).name());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandNamesAPastedDash(String command) {
    for (String word : List.of("–division=50", "—help", "−s", "-–out", "--idle‑timeout=5s")) {
      assertThat(Run.command(command, word).expectExit(2).err()).contains(word, "typographic dash");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "memaslap -s\u00a0127.0.0.1:1 | no-break space",
        "memaslap -s 127.0.0.1:1 \u200b-b | invisible character",
        "polyclt --origin “127.0.0.1:1” | curly quote",
        "http 127.0.0.1:1 --threshold ‘p99 < 5ms’ | curly quote",
        "http 127.0.0.1:1 --rate=“5/s” | curly quote",
        "http 127.0.0.1:1 --rate 5/s\u00a0--nodes | no-break space",
        "memcached 127.0.0.1:1 --value-size 1–5 | typographic dash",
        "simulate --threads=−1 | typographic dash",
        "simulate --trace x --max-loss=−1% | typographic dash"
      })
  void otherLookAlikesAreNamedToo(String line, String cause) {
    Object[] words =
        (line + " --print-plan").replaceFirst("^(simulate.*) --print-plan", "$1").split(" ");

    assertThat(Run.command(words).expectExit(2).err()).containsOnlyOnce(cause);
  }

  @Test
  void aValueBehindAnEqualsSignMayBeAnyText() {
    assertThat(
            Run.command("http", "127.0.0.1:1", "--set=name=– a “b”", "--print-plan")
                .expectExit(0)
                .out())
        .contains("name: – a “b”");
  }
}
