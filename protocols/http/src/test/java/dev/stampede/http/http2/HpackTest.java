package dev.stampede.http.http2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.DefaultHttp2HeadersDecoder;
import io.netty.handler.codec.http2.DefaultHttp2HeadersEncoder;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.util.AsciiString;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Netty's HPACK is the other side. */
class HpackTest {
  private static final List<String> NAMES = List.of("age", "via", "etag", "x-cache", "x-a", "x-ab");

  private final DefaultHttp2HeadersDecoder theirDecoder = new DefaultHttp2HeadersDecoder(false);
  private final HpackEncoder encoder = new HpackEncoder();
  private final HeadTranslator translator = new HeadTranslator(encoder, true);

  @Property(seed = "1", tries = 50)
  void decodesWhatNettyEncodesWhileTheTableChangesSize(@ForAll long seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    DefaultHttp2HeadersEncoder theirs =
        new DefaultHttp2HeadersEncoder((name, value) -> value.length() == 7, true, 16, 0);
    HpackDecoder decoder = new HpackDecoder();

    for (int block = 0; block < 40; block++) {
      if (random.nextInt(15) == 0) {
        theirs.maxHeaderTableSize(random.nextInt(4_097));
      }
      Http2Headers headers = new DefaultHttp2Headers(false);
      for (int left = random.nextInt(12); left > 0; left--) {
        headers.add(name(random), new AsciiString(value(random, 0).getBytes(ISO_8859_1)));
      }
      ByteBuf coded = Unpooled.buffer();
      theirs.encodeHeaders(1, headers, coded);

      assertThat(decode(decoder, ByteBufUtil.getBytes(coded))).isEqualTo(lines(headers));
    }
  }

  @Property(seed = "1", tries = 50)
  void nettyDecodesRequestsThatRepeatAndChangeWhileTheTableShrinks(@ForAll long seed)
      throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    HpackTest fresh = new HpackTest();
    List<String> headers = List.of();

    for (int request = 0, table = 4_096; request < 40; request++) {
      if (random.nextInt(15) == 0) {
        table = random.nextInt(table + 1);
        fresh.encoder.limitTable(table);
        fresh.theirDecoder.maxHeaderTableSize(table);
      }
      if (random.nextBoolean()) {
        headers =
            IntStream.range(0, random.nextInt(4))
                .mapToObj(i -> name(random) + ": " + value(random, '!') + "z")
                .toList();
      }
      StringBuilder head = new StringBuilder("GET / HTTP/1.1\r\nHost: h\r\n");
      headers.forEach(line -> head.append(line).append("\r\n"));

      List<String> decoded = fresh.translate(head + "\r\n");
      assertThat(decoded.subList(4, decoded.size())).isEqualTo(headers);
    }
  }

  @Test
  void everyByteHasNettysHuffmanCode() throws Exception {
    for (int symbol = 0; symbol < 256; symbol++) {
      byte[] block = {0x01, 0, 0, 0, 0, 0};
      int end = Huffman.encode(new byte[] {(byte) symbol}, 0, 1, block, 2);
      block[1] = (byte) (0x80 | (end - 2));
      byte[] decoded = new byte[8];

      assertThat(theirDecoder.decodeHeaders(1, Unpooled.wrappedBuffer(block, 0, end)).authority())
          .hasToString(Character.toString(symbol));
      assertThat(Huffman.decode(block, 2, end, decoded, 0)).isOne();
      assertThat(decoded[0]).isEqualTo((byte) symbol);
    }
  }

  @Test
  void theStaticTableIsNettys() throws Exception {
    for (int index = 1; index <= 61; index++) {
      byte[] block = {(byte) (0x80 | index)};

      assertThat(decode(new HpackDecoder(), block))
          .isEqualTo(lines(theirDecoder.decodeHeaders(1, Unpooled.wrappedBuffer(block))));
    }
  }

  @Test
  void aHeadLosesWhatIsAboutItsConnection() throws Exception {
    assertThat(
            translate(
                "PUT /a?b HTTP/1.1\r\nX-Up:  Kept \r\nHOST: h:1\r\nConnection: close\r\nX-No:\r\n\r\n"))
        .containsExactly(
            ":method: PUT",
            ":scheme: https",
            ":authority: h:1",
            ":path: /a?b",
            "x-up: Kept",
            "x-no: ");
    assertThat(translate("GET http://far:2/c HTTP/1.1\r\nHost: far:2\r\n\r\n"))
        .containsExactly(":method: GET", ":scheme: http", ":authority: far:2", ":path: /c");
  }

  @Test
  void aRepeatedRequestTakesAByteForEachField() throws Exception {
    String head = "GET /page HTTP/1.1\r\nHost: example\r\nUser-Agent: test\r\n\r\n";

    assertThat(translate(head)).isEqualTo(translate(head));
    assertThat(encoder.length()).isEqualTo(5);
  }

  private List<String> translate(String head) throws Http2Exception {
    translator.translate(head.getBytes(ISO_8859_1), head.length());
    return lines(
        theirDecoder.decodeHeaders(
            1, Unpooled.wrappedBuffer(encoder.block(), 0, encoder.length())));
  }

  private static List<String> decode(HpackDecoder decoder, byte[] block) throws Http2Violation {
    List<String> lines = new ArrayList<>();
    decoder.decode(block, block.length, (kind, field, size) -> lines.add(field.toString()));
    return lines;
  }

  private static List<String> lines(Http2Headers headers) {
    List<String> lines = new ArrayList<>();
    headers.forEach(field -> lines.add(field.getKey() + ": " + field.getValue()));
    return lines;
  }

  private static String name(SplittableRandom random) {
    return NAMES.get(random.nextInt(NAMES.size()));
  }

  /** Often one that came before, and now and then one that is larger than the table. */
  private static String value(SplittableRandom random, int lowest) {
    SplittableRandom letters =
        random.nextBoolean() ? new SplittableRandom(random.nextInt(5)) : random;
    int length = letters.nextInt(random.nextInt(100) == 0 && lowest == 0 ? 6_000 : 150);
    int bound = letters.nextBoolean() ? 256 : 'z';
    return letters
        .ints(length, lowest, bound)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}
