package dev.stampede.polygraph.world;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.document.Content;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ObjectTraitsTest {
  private static ObjectTraits catalog(String contents) {
    return new ObjectTraits(Models.of("contents: " + contents).contents(), 1);
  }

  private static WebObject object(long id) {
    return new WebObject().set(id, 0, true);
  }

  @Test
  void sizesPassAKolmogorovSmirnovTest() {
    ObjectTraits catalog = catalog("{size: exp(13KB)}");
    int n = 20_000;
    int[] sizes =
        IntStream.rangeClosed(1, n).map(id -> catalog.size(object(id))).sorted().toArray();
    double gap =
        IntStream.range(0, n)
            .mapToDouble(i -> Math.abs((i + 0.5) / n - (1 - Math.exp(-sizes[i] / 13_312.0))))
            .max()
            .orElseThrow();

    assertThat(gap).isLessThan(1.95 / Math.sqrt(n));
  }

  @Test
  void aSequenceOfSizesFollowsTheIds() {
    ObjectTraits catalog = catalog("{size: seq(100)}");

    assertThat(IntStream.of(3, 1, 3).map(id -> catalog.size(object(id))))
        .containsExactly(102, 100, 102);
  }

  @Property(seed = "11")
  void aVersionLastsUntilItsNextModification(
      @ForAll long id, @ForAll @LongRange(min = 1_000_000_000, max = 3_000_000_000L) long now) {
    ObjectTraits catalog = catalog("{life_cycle: {length: 'unif(1s,1h)', variance: 100%}}");
    Version current = new Version();
    Version later = new Version();
    catalog.version(object(id), now, current);

    assertThat(now).isBetween(current.modified(), current.nextModified() - 1);
    assertThat(current.expires()).isEqualTo(current.nextModified());
    catalog.version(object(id), current.nextModified() - 1, later);
    assertThat(later.modified()).isEqualTo(current.modified());
    catalog.version(object(id), current.nextModified(), later);
    assertThat(later.modified()).isEqualTo(current.nextModified());
  }

  @Test
  void expiryRulesAndLastModifiedKeepTheirShares() {
    ObjectTraits catalog =
        catalog(
            "{life_cycle: {length: 1d, birthday: 7s, with_last_modified: 40%, expires:"
                + " [{from: now, plus: 5s, weight: 3}, {from: last_modified, plus: 1min}]}}");
    long midnight = 86_400L * 20_000;
    Version version = new Version();
    int told = 0;
    int fromNow = 0;
    for (int id = 1; id <= 10_000; id++) {
      catalog.version(object(id), midnight + 1_000, version);
      assertThat(version.expires()).isIn(midnight + 1_005, midnight + 67);
      told += version.tellsModified() ? 1 : 0;
      fromNow += version.expires() == midnight + 1_005 ? 1 : 0;
    }

    assertThat(told).isCloseTo(4_000, within(200));
    assertThat(fromNow).isCloseTo(7_500, within(200));
  }

  @Property(seed = "12")
  void aPathReadsBackAsItsObject(
      @ForAll long id, @ForAll @IntRange(max = 1) int type, @ForAll boolean cachable) {
    List<ContentType> types =
        Models.of("contents: [{name: a}, {name: b, prefixes: {img/: 1}, extensions: {.gif: 1}}]")
            .contents();
    byte[] world = ObjectPaths.world("Polygraph", "w1");
    ByteBuffer path = ByteBuffer.allocate(ObjectPaths.LONGEST);
    new ObjectPaths(types)
        .write(new WebObject().set(id, type, cachable), world, 0, world.length, path);
    path.put("?u=1/2".getBytes(US_ASCII));
    WebObject read = new WebObject();
    int end = ObjectPaths.read(path.array(), 0, path.position(), read);
    int start = ObjectPaths.worldStart(path.array(), 0, end);

    assertThat(List.of(read.id(), read.type(), read.cachable()))
        .containsExactly(id, type, cachable);
    assertThat(new String(path.array(), start, end - start, US_ASCII)).isEqualTo("/Polygraph/w1");
  }

  @Property(seed = "13")
  void otherPathsAreNotObjects(@ForAll byte[] path) {
    assertThat(ObjectPaths.read(path, 0, path.length, new WebObject())).isNegative();
  }

  @Test
  void embeddingMustEnd() {
    assertThatThrownBy(() -> catalog("{name: a, embeds: {a: 1}, embedded_count: 1}"))
        .hasMessageContaining("cannot embed itself");
  }

  @Test
  void aUrlListIsReadAsPeopleSaveIt() {
    String list = "# home\r\n/a \r\n\r\nb?x=1#top\r\nHTTP://example.test:81/café\r\n/a";

    assertThat(UrlList.read(new Content(list.getBytes(UTF_16)), "urls"))
        .containsExactly("/a", "/b?x=1", "/caf%C3%A9");
    assertThatThrownBy(() -> UrlList.read(Content.of("/a\nGET /b"), "urls.txt"))
        .hasMessageStartingWith("urls.txt:2: ");
  }
}
