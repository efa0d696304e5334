package dev.stampede.promotion.remap;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import dev.stampede.trace.RequestUrl;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemapReaderTest {
  private final List<String> warnings = new ArrayList<>();

  private Remap read(String text) {
    return RemapReader.parse(text, "remap.config", warnings::add);
  }

  @Test
  void readsAFileAsOperatorsWriteIt() {
    Remap remap =
        read(
            """
            # Images
            .definefilter closed @action=deny
            MAP\thttp://CDN.test/img/   http://origin.test:8080/ \\\s
                @plugin=header_rewrite.so @pparam=rules.conf \\
                @plugin=/usr/lib/cache_promote.so @pparam=--policy=lru \\
            #   @pparam=--hits=9 \\
                @pparam="--hits=3" @src_ip=127.0.0.1  # three is enough
            reverse_map http://origin.test:8080/ http://cdn.test/img/
            map ws://cdn.test/ ws://origin.test/
            map / http://origin.test \\""");

    assertThat(remap.rules())
        .extracting(MapRule::line)
        .containsExactly(
            "map http://cdn.test/img/ http://origin.test:8080/ @plugin=cache_promote.so"
                + " @pparam=--policy=lru @pparam=--hits=3 @pparam=--buckets=1000",
            "map / http://origin.test/");
    assertThat(warnings)
        .extracting(warning -> warning.split(" ", 2)[0])
        .containsExactly(
            "remap.config:2:",
            "remap.config:4:",
            "remap.config:7:",
            "remap.config:8:",
            "remap.config:9:");
  }

  @ParameterizedTest
  @CsvSource({
    "http://a.test/img/x?y=1, http://o.test/pictures/x?y=1",
    "http://A.test:80/img/big/x, http://o.test/pictures/big/x",
    "http://a.test/v/x, http://o.test/video/x",
    "http://b.test/x, http://o.test/b/x",
    "http://b.test, http://o.test/b",
    "http://a.test/any/x, http://o.test/x",
    "http://b.test:81/any/x, http://o.test/x",
    "http://a.test/other, unmapped",
    "https://a.test/v/x, unmapped"
  })
  void theFirstRuleOfTheHostWinsAndThenTheFirstOfAnyHost(String request, String expected) {
    Remap remap =
        read(
            """
            map /any/ http://o.test/
            map /img/ http://never.test/
            map http://a.test/img/ http://o.test/pictures/
            map http://a.test/img/big/ http://never.test/
            map http://a.test/v http://o.test/video/
            map http://b.test http://o.test/b
            """);
    RequestUrl url = RequestUrl.parse(request).orElseThrow();

    int rule = remap.match(url);

    assertThat(
            rule == Remap.UNMAPPED ? "unmapped" : remap.rules().get(rule).rewrite(url).toString())
        .isEqualTo(expected);
  }

  @Test
  void warnsOfLabelsThatDoNotShareAsTheySeemTo() {
    String lru = " http://o.test/ @plugin=cache_promote.so @pparam=--policy=lru @pparam=--label=x";

    read(
        "map /a"
            + lru
            + "\nmap /b"
            + lru
            + "\nmap /c"
            + lru
            + " @pparam=--hits=2\nmap /d"
            + lru
            + " @pparam=--sample=5%");

    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).startsWith("remap.config:3:").contains("other settings on line 1");
    assertThat(warnings.get(1))
        .startsWith("remap.config:4:")
        .contains("line 1, whose --sample governs both");
  }

  @ParameterizedTest
  @CsvSource({
    "map /, remap.config:2: map needs two URLs",
    "map / /x, remap.config:2: the origin \"/x\" needs a host",
    "map / o.test, remap.config:2: \"o.test\" is not a URL",
    "map / http://o.test:99999/, is not a URL",
    "@plugin=cache_promote.so, End the line before it with a backslash",
    "map / http://o.test @pparam=--hits=2, needs a @plugin=",
    "map / http://o.test @plugin=cache_promote.so @pparam=--policy=lru @pparam=--hits=x, remap.config:2: --hits=x",
    "redirect http://a.test/ http://b.test/, remap.config: there is no map rule"
  })
  void refusesWithThePlace(String line, String message) {
    assertThatThrownBy(() -> read("\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Provide
  Arbitrary<String> jumbles() {
    return Arbitraries.of(
            "\nmap /a http://o.test/b",
            "map",
            "/",
            "http://[::1]:8",
            "http://",
            "\\\n",
            "\n",
            "#",
            "\"",
            "@plugin=cache_promote.so @pparam=--policy=lru",
            "@pparam=--hits=-3",
            "@pparam=--label=x",
            "@pparam=",
            "@pparam=--sample=7")
        .list()
        .ofMaxSize(8)
        .map(words -> String.join(" ", words));
  }

  @Property(seed = "3", tries = 1000)
  void whateverIsAcceptedReadsBackTheSameFromItsOwnLines(@ForAll("jumbles") String text) {
    Remap remap;
    try {
      remap = read(text);
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageStartingWith("remap.config");
      return;
    }
    String written = String.join("\n", remap.rules().stream().map(MapRule::line).toList());

    assertThat(read(written).rules()).isEqualTo(remap.rules());
  }

  @Property(seed = "11")
  void theFirstRuleThatStartsThePathWins(
      @ForAll @Size(min = 1, max = 30) List<@Chars({'a', 'b'}) @StringLength(max = 4) String> paths,
      @ForAll @Chars({'a', 'b'}) @StringLength(max = 6) String asked) {
    Remap remap =
        read(paths.stream().map(path -> "map /" + path + " http://a/\n").collect(joining()));
    int first =
        IntStream.range(0, paths.size())
            .filter(i -> asked.startsWith(paths.get(i)))
            .findFirst()
            .orElse(Remap.UNMAPPED);

    assertThat(remap.matchPath("/" + asked)).isEqualTo(first);
    assertThat(remap.match(new RequestUrl(false, "any", 80, "/" + asked))).isEqualTo(first);
  }
}
