package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.http.wire.MalformedReply;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.polygraph.origin.SocketlessOrigin.Reply;
import dev.stampede.polygraph.wire.OriginHeader;
import dev.stampede.polygraph.wire.ReplyCheck;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Validators, freshness and variants, as RFC 9110, 9111 and 5861 have them. */
class OriginRepliesTest {
  private static final String PAGE = "/P/w/t00c/_0000000000000001";
  private static final String CATALOGUED = "/catalogue/c/1.0/5000.bin";
  private static final String GZIP = "Accept-Encoding: gzip";

  @ParameterizedTest
  @ValueSource(strings = {PAGE, CATALOGUED, "/bytes/100/x", "/"})
  void everyKindOfObjectIsRevalidatedByEitherValidator(String path) {
    SocketlessOrigin origin = new SocketlessOrigin("ttl: 1min");
    Reply first = origin.get(path, "");

    for (String condition :
        List.of(
            "If-None-Match: " + first.header("ETag"),
            "If-Modified-Since: " + first.header("Last-Modified"))) {
      Reply again = origin.get(path, condition);
      assertThat(again.status()).isEqualTo(304);
      assertThat(again.body()).isEmpty();
      assertThat(again.header("ETag")).isEqualTo(first.header("ETag")).matches("\"\\w+\"");
      assertThat(again.header("Cache-Control")).isEqualTo("public, max-age=60");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          304 | If-None-Match: "a", W/TAG
          200 | If-None-Match: "a"~If-Modified-Since: DATE
          200 | If-Match: "a", TAG
          412 | If-Match: W/TAG
          200 | If-Modified-Since: Fri, 31 Dec 1999 23:59:59 GMT
          206 | Range: bytes=1-2~If-Range: TAG
          206 | Range: bytes=1-2~If-Range: DATE
          200 | Range: bytes=1-2~If-Range: W/TAG
          200 | Range: bytes=1-2~If-Range: "a"
          200 | Range: bytes=1-2~If-Range: Sat, 01 Jan 2061 00:00:00 GMT
          """)
  void conditions(int status, String headers) {
    SocketlessOrigin origin = new SocketlessOrigin("");
    Reply first = origin.get(CATALOGUED, "");
    String filled =
        headers.replace("TAG", first.header("ETag")).replace("DATE", first.header("Last-Modified"));

    assertThat(origin.get(CATALOGUED, filled).status()).isEqualTo(status);
  }

  @Test
  void validatorsCanBeLeftOut() {
    assertThat(new SocketlessOrigin("etag: false, last_modified: false").get(PAGE, "").head())
        .doesNotContain("ETag", "Last-Modified");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          gzip: false                               | public, max-age=600
          ttl: 2s, stale_while_revalidate: 1min     | public, max-age=2, stale-while-revalidate=60
          stale_if_error: 1h                        | public, max-age=600, stale-if-error=3600
          cache_control: 's-maxage=5, x="a, b"'     | s-maxage=5, x="a, b"
          """)
  void cacheControlIsAsChosen(String setup, String header) {
    Reply reply = new SocketlessOrigin(setup).get(CATALOGUED, "");

    assertThat(reply.header("Cache-Control")).isEqualTo(header);
    assertThat(reply.header("Expires")).isNull();
  }

  @Test
  void anUncachableObjectStaysSo() {
    assertThat(
            new SocketlessOrigin("ttl: 1h")
                .get(PAGE.replace("t00c", "t00u"), "")
                .header("Cache-Control"))
        .startsWith("private");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ttl: 10s                                                         | 10
          ttl: 10s, stale_while_revalidate: 5s, stale_if_error: 1min       | 70
          cache_control: 'max-age=1, s-maxage=7, stale-while-revalidate=3' | 10
          stale_while_revalidate: 5s                                       | 5
          """)
  void aReplacedVersionMayBeServedForAsLongAsTheOriginAllowed(String rules, long seconds)
      throws MalformedReply {
    Reply reply =
        new SocketlessOrigin("contents: {life_cycle: {length: 1h}}, " + rules).get(PAGE, "");

    OriginHeader described = check(reply.text(), 0).originHeader();
    assertThat(described.expires() - described.nextModified()).isEqualTo(seconds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/bytes/0", "/bytes/70000", "/bytes/1048576", "/", PAGE, CATALOGUED})
  void theGzipVariantInflatesToThePlainOne(String path) throws IOException {
    SocketlessOrigin origin = new SocketlessOrigin("gzip: true");
    Reply plain = origin.get(path, "");
    Reply packed = origin.get(path, GZIP);

    try (InputStream body =
        new GZIPInputStream(new ByteArrayInputStream(packed.body().getBytes(ISO_8859_1)))) {
      assertThat(new String(body.readAllBytes(), ISO_8859_1)).isEqualTo(plain.body());
    }
    assertThat(packed.header("Content-Length")).isEqualTo("" + packed.body().length());
    assertThat(List.of(plain, packed))
        .allMatch(reply -> "Accept-Encoding".equals(reply.header("Vary")));
    assertThat(origin.get(path, "If-None-Match: " + packed.header("ETag")).status()).isEqualTo(200);
    assertThat(origin.get(path, GZIP + "~If-None-Match: " + packed.header("ETag")).status())
        .isEqualTo(304);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          br, GZIP;q=0.5         | gzip
          *                      | gzip
          gzip;q=0, *            |
          gzip ; q=0.000         |
          br, identity           |
          gzip~Range: bytes=0-9  |
          """)
  void onlyThoseWhoAcceptGzipGetIt(String accepted, String coding) {
    assertThat(
            new SocketlessOrigin("gzip: true")
                .get(CATALOGUED, "Accept-Encoding: " + accepted)
                .header("Content-Encoding"))
        .isEqualTo(coding);
  }

  @Property(seed = "20", tries = 60)
  void aRangeAtAnyOffsetIsThatPartOfTheObject(
      @ForAll @IntRange(max = 299_999) int first,
      @ForAll @IntRange(min = 1, max = 100_000) int length)
      throws MalformedReply {
    SocketlessOrigin origin =
        new SocketlessOrigin(
            "contents: [{size: 300000, embeds: {b: 1}, embedded_count: 20}, {name: b}]");
    Reply part = origin.get(PAGE, "Range: bytes=" + first + "-" + (first + length - 1));

    assertThat(part.body())
        .isEqualTo(origin.get(PAGE, "").body().substring(first, Math.min(300_000, first + length)));
    assertThat(faults(check(part.text(), length), false)).isEmpty();
  }

  @Test
  void aRangeFromAnotherOffsetIsFound() throws MalformedReply {
    Reply part = new SocketlessOrigin("").get(CATALOGUED, "Range: bytes=100-199");

    assertThat(faults(check(part.text().replace("100-199", "101-200"), 0), false))
        .containsExactly("altered");
    assertThat(faults(check(part.text().replace("100-199", "100-200"), 0), false))
        .containsExactly("truncated");
  }

  @Property(seed = "21", tries = 60)
  void aClientVerifiesGzipWhereverItIsSplit(
      @ForAll @IntRange(max = 4_000) int split, @ForAll @IntRange(max = 15) int fields)
      throws MalformedReply {
    Reply packed = new SocketlessOrigin("gzip: true").get(CATALOGUED, GZIP);
    // RFC 1952's optional fields, which a cache that compresses by itself may add.
    String body =
        packed.body().substring(0, 3)
            + (char) (2 * fields)
            + packed.body().substring(4, 10)
            + ((fields & 2) != 0 ? "\3\0a\0c" : "")
            + ((fields & 4) != 0 ? "name\0" : "")
            + ((fields & 8) != 0 ? "\0" : "")
            + ((fields & 1) != 0 ? "xx" : "")
            + packed.body().substring(10);

    assertThat(faults(check(withBody(packed, body), split), true)).isEmpty();
  }

  @Test
  void aClientFindsWhatIsWrongWithAGzipBody() throws IOException, MalformedReply {
    SocketlessOrigin origin = new SocketlessOrigin("gzip: true");
    Reply packed = origin.get(CATALOGUED, GZIP);
    String plain = origin.get(CATALOGUED, "").body();
    String body = packed.body();

    assertThat(faults(check(packed.text(), 0), false)).containsExactly("variant");
    assertThat(faults(check(withBody(packed, gzip(plain)), 0), true)).isEmpty();
    assertThat(faults(check(withBody(packed, body.substring(0, body.length() - 1)), 0), true))
        .containsExactly("truncated");
    for (String wrong :
        List.of(
            plain,
            body + "x",
            gzip("!" + plain.substring(1)),
            gzip(plain + "\0".repeat(1 << 20)),
            body.substring(0, body.length() - 1) + "x")) {
      assertThat(faults(check(withBody(packed, wrong), 0), true)).contains("altered");
    }
    assertThat(faults(check(packed.text().replace("Content-Encoding", "X"), 0), true))
        .contains("altered");
  }

  private static String gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(ISO_8859_1));
    }
    return packed.toString(ISO_8859_1);
  }

  private static String withBody(Reply reply, String body) {
    return reply.head().replaceFirst("Length: \\d+", "Length: " + body.length()) + body;
  }

  private static ReplyCheck check(String reply, int split) throws MalformedReply {
    ReplyCheck check = ReplyCheck.ofObjects();
    ReplyScanner scanner = new ReplyScanner(check);
    ByteBuf bytes = Unpooled.wrappedBuffer(reply.getBytes(ISO_8859_1));
    boolean whole = scanner.scan(bytes.writerIndex(Math.min(split, reply.length())), false);
    assertThat(whole || scanner.scan(bytes.writerIndex(reply.length()), false)).isTrue();
    check.finishBody();
    return check;
  }

  private static List<String> faults(ReplyCheck check, boolean acceptsGzip) {
    return Stream.of(
            check.wrongVariant(acceptsGzip) ? "variant" : "",
            check.altered() ? "altered" : "",
            check.truncated() ? "truncated" : "")
        .filter(fault -> !fault.isEmpty())
        .toList();
  }
}
