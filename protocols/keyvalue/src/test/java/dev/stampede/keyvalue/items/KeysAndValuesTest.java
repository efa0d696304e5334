package dev.stampede.keyvalue.items;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeysAndValuesTest {
  private final Item item = new Item();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "user:profile:{n} | user:profile:0 | user:profile:120",
        "{n:4}.x | 0000.x | 0120.x",
        "{n:2} | 00 | 120",
        "{eu}:{{n}} | {eu}:{0} | {eu}:{120}"
      })
  void aFormatSpellsEachKeysNumber(String format, String first, String later) {
    SharedKeys keys =
        keys("key_format: '" + format + "', keyspace: {keys: 999, popularity: sequential}");

    List<String> spelt = Stream.generate(() -> next(keys)).limit(121).toList();

    assertThat(spelt).startsWith(first).endsWith(later);
    assertThat(KeyFormat.parse(format)).hasToString(format);
  }

  @Property(seed = "21", tries = 30)
  void shortKeysAreAllDifferentAcrossKeyspacesAndCounters(
      @ForAll @IntRange(min = 1, max = 4096) int count,
      @ForAll @IntRange(min = 3, max = 17) int longest) {
    String keyspace = "keys: " + count + ", popularity: sequential}";
    SharedKeys keys =
        keys(
            "key_size: 3.."
                + longest
                + ", keyspaces: [{name: a, "
                + keyspace
                + ", {name: b, "
                + keyspace
                + "]");
    Set<String> objects = new HashSet<>();
    for (int i = 0; i < 2 * count; i++) {
      keys.chooseToPreload(item);
      objects.add(item.key());
    }

    assertThat(objects).hasSize(2 * count).allMatch(key -> key.length() <= longest);
    keys.chooseCounter(item);
    assertThat(objects).doesNotContain(item.key());
  }

  @Test
  void eachKeyspaceHasItsWeightSizesAndTtl() {
    SharedKeys keys =
        keys(
            "value_size: 7, keyspaces: [{name: a, keys: 9, weight: 3, key_format: 'a{n}', ttl: 1min},"
                + " {name: b, keys: 9, key_size: 20, value_size: 500}]");
    Map<String, Integer> seen = new HashMap<>();
    for (int i = 0; i < 8_000; i++) {
      keys.chooseToStore(Command.SET, item);
      seen.merge(
          item.keyLength() + " " + item.valueLength() + " " + item.ttlSeconds(), 1, Integer::sum);
    }

    assertThat(seen).containsOnlyKeys("2 7 60", "20 500 0");
    assertThat(seen.get("2 7 60")).isCloseTo(6_000, within(150));
  }

  @ParameterizedTest
  @CsvSource({"TEXT, 0.74, 0.78", "RANDOM, 1, 1.01", "COMPRESSIBLE, 0.25, 0.36"})
  void valuesCompressAsTheirNameSays(ValueContent content, double least, double most) {
    Deflater deflater = new Deflater();
    deflater.setInput(content.table(), 12_345, 4_096);
    deflater.finish();

    assertThat(deflater.deflate(new byte[8_192]) / 4_096.0).isBetween(least, most);
    deflater.end();
  }

  @ParameterizedTest
  @CsvSource({"10, 10, 10", "1..9, 9, 5", "90% 1 + 10% 101, 101, 11"})
  void aMultiGetsWidthKnowsItsMean(String text, int most, double mean) {
    MultiGetWidth width = MultiGetWidth.parse(text);

    assertThat(width).hasToString(text);
    assertThat(width.most()).isEqualTo(most);
    assertThat(width.mean()).isCloseTo(mean, within(0.2));
  }

  // The digest is of the same steps on the classes of 810ea13.
  @Test
  void aWindowHasTheKeysAndValuesOfTheFirstRelease() throws NoSuchAlgorithmException {
    KeyValueSettings settings =
        PlainTraffic.of(
                "window: {size: 16, overwrite: 0.5}, key_size: 16..250, value_size: exp(2KB)")
            .settings();
    TaskWindow window =
        new TaskWindow(
            0x123456789abcdefL,
            settings.window(),
            settings.profile(),
            Lifetimes.NONE,
            new WindowGroup(),
            new SplittableRandom(7));
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    for (int i = 0; i < 200; i++) {
      window.chooseToStore(Command.SET, item);
      digest.update(item.key().getBytes(US_ASCII));
      for (int at = 0; at < item.valueLength(); at++) {
        digest.update(item.content().at(item.valueOffset(0) + at));
      }
      window.settle(item, ItemSource.StoreState.STORED, 0);
      digest.update(next(window).getBytes(US_ASCII));
      window.chooseCounter(item);
      digest.update(item.key().getBytes(US_ASCII));
    }

    assertThat(HexFormat.of().formatHex(digest.digest()))
        .isEqualTo("c745f5590b4e985c42b481c874b832726f5b5c89789d48dbc2260c7d4aa682f5");
  }

  private String next(ItemSource source) {
    source.chooseStored(item);
    return item.key();
  }

  private static SharedKeys keys(String fields) {
    return new SharedKeys(PlainTraffic.of(fields).settings(), 0, 1, new SplittableRandom(1));
  }
}
