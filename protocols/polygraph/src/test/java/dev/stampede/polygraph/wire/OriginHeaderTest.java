package dev.stampede.polygraph.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.http.wire.HttpDates;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class OriginHeaderTest {
  private static final List<String> PIECES =
      List.of("<embed", "<", ">", " src=", "\"", "'", "/", "a", " ", "\u00ff", "x".repeat(600));

  private static List<String> tags(String body, int split) {
    List<String> found = new ArrayList<>();
    TagScanner scanner =
        new TagScanner(
            new TagScanner.Listener() {
              @Override
              public void embedded(byte[] text, int from, int to) {
                found.add(new String(text, from, to - from, ISO_8859_1));
              }

              @Override
              public void badTag() {
                found.add("bad");
              }
            });
    ByteBuf bytes = Unpooled.wrappedBuffer(body.getBytes(ISO_8859_1));
    scanner.scan(bytes, 0, Math.min(split, body.length()));
    scanner.scan(bytes, Math.min(split, body.length()), body.length());
    scanner.finish();
    return found;
  }

  @Property(seed = "31")
  void tagsAreFoundWhereverTheBodyIsSplit(@ForAll @IntRange(max = 150) int split) {
    String body =
        "<<embed src=\"/a\"><embedded><EMBED x SRC='/b?c'/><embed src=\"//host/\">"
            + "<embed src=\"/a b\"><embed data-src=\"/d\"><embed src=\"/e";

    assertThat(tags(body, split)).containsExactly("/a", "/b?c", "bad", "bad", "bad", "bad");
  }

  @Property(seed = "32", tries = 2_000)
  void anyBodyYieldsOnlyPathsThatARequestLineCanCarry(
      @ForAll @Size(max = 12) List<@IntRange(max = 10) Integer> picks) {
    String body = "<embed" + String.join("", picks.stream().map(PIECES::get).toList());

    assertThat(tags(body, 7)).allMatch(tag -> tag.matches("bad|/[!-~]*"));
  }

  @Property(seed = "33")
  void anOriginHeaderReadsBack(
      @ForAll long key, @ForAll @IntRange int size, @ForAll boolean cachable) {
    OriginHeader written = new OriginHeader();
    written.describe(key, size, ByteBuffer.allocate(8).putLong(key), cachable);
    written.date(1_000, 0, 0, 0);
    ByteBuffer text = ByteBuffer.allocate(200);
    written.write(text);
    OriginHeader read = new OriginHeader();

    assertThat(read.read(Unpooled.wrappedBuffer(text.array()), 0, text.position())).isTrue();
    assertThat(read).usingRecursiveComparison().isEqualTo(written);
  }

  @Property(seed = "34")
  void datesAreThoseOfTheJdk(@ForAll @LongRange(max = 200_000_000_000L) long second) {
    ByteBuffer text = ByteBuffer.allocate(29);
    HttpDates.write(second, text);

    assertThat(new String(text.array(), ISO_8859_1))
        .isEqualTo(
            DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.US)
                .format(Instant.ofEpochSecond(second).atOffset(ZoneOffset.UTC)));
  }
}
