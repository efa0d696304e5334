package dev.stampede.http.checks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.http.plan.Expect;
import dev.stampede.http.plan.ExpectedHeader;
import dev.stampede.http.wire.BodyText;
import dev.stampede.http.wire.MalformedReply;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplyChecksTest {
  @Property(seed = "1", tries = 500)
  void aTextIsFoundWhereverTheBodyIsCut(
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(min = 1, max = 6) String text,
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(max = 40) String body,
      @ForAll @IntRange(min = 1, max = 9) int piece) {
    TextSearch search = new TextSearch(text);
    ByteBuf bytes = Unpooled.copiedBuffer(body, ISO_8859_1);
    int matched = 0;
    for (int at = 0; at < body.length(); at += piece) {
      matched = search.scan(matched, bytes, at, Math.min(body.length(), at + piece));
    }

    assertThat(search.found(matched)).isEqualTo(body.contains(text));
  }

  @ParameterizedTest
  @CsvSource({
    "bytes=2-6,206,bytes 2-6/9,5,",
    "bytes=2-60,206,bytes 2-8/9,7,",
    "bytes=2-,206,BYTES 2-8/*,7,",
    "bytes=-3,206,bytes 6-8/9,3,",
    "bytes=2-6,200,,9,",
    "bytes=9-,416,bytes */9,0,",
    "bytes=8-,416,bytes */9,0,status 416 came for bytes=8- of 9 bytes",
    "bytes=2-6,206,bytes 0-4/9,5,bytes 0-4/9 came for bytes=2-6",
    "bytes=2-6,206,bytes 2-7/9,6,bytes 2-7/9 came for bytes=2-6",
    "bytes=-3,206,bytes 5-7/9,3,bytes 5-7/9 came for bytes=-3",
    "bytes=2-6,206,bytes 2-6/9,4,a body of 4 bytes came as bytes 2-6/9",
    "bytes=2-6,206,bytes 2-6/6,5,a 206 for bytes=2-6 has no valid Content-Range",
    "bytes=2-6,206,,5,a 206 for bytes=2-6 has no valid Content-Range"
  })
  void aPartMustAgreeWithItsRequestAndItself(
      String range, int status, String contentRange, int length, String fault)
      throws MalformedReply {
    RangeCheck check = new RangeCheck(true);
    check.expect(AskedRange.of(range).first(), AskedRange.of(range).last());

    scan(
        check,
        status,
        contentRange == null ? "A: b" : "Content-Range: " + contentRange,
        "x".repeat(length));

    assertThat(detail(check.fault())).isEqualTo(fault);
  }

  @Test
  void oneWrongByteFromTheOriginIsFoundAtItsOffset() throws MalformedReply {
    String right = BodyText.slice(0x1f + 5_000_000_000L, 100).toString(ISO_8859_1);
    String head = "X-Body-Start: 1f\r\nContent-Range: bytes 5000000000-5000000099/6000000000";
    RangeCheck check = new RangeCheck(true);
    check.expect(5_000_000_000L, 5_000_000_099L);

    scan(check, 206, head, right);
    assertThat(check.fault()).isNull();
    assertThat(check.compares()).isTrue();

    scan(check, 206, head, right.substring(0, 42) + "!" + right.substring(43));
    assertThat(detail(check.fault())).startsWith("the byte at offset 5000000042 is not");
  }

  @ParameterizedTest
  @CsvSource({
    "content-type,",
    "Content-Type: image/svg+xml,",
    "Content-Type: ^image/(png|svg),",
    "ETag,no ETag header",
    "Content-Type: *,'Content-Type is \"image/svg+xml\", which does not match \"*\"'"
  })
  void aHeadersValueIsTextOrAnExpression(String expected, String fault) throws MalformedReply {
    ExpectationScan scan =
        new ExpectationScan(
            new Expectations(
                new Expect(List.of(), List.of(ExpectedHeader.parse(expected)), List.of())));

    scan(scan, 200, "Content-Type: image/svg+xml", "");

    assertThat(detail(scan.fault(false))).isEqualTo(fault);
  }

  private static void scan(ReplyScanner.Observer check, int status, String headers, String body)
      throws MalformedReply {
    String reply =
        "HTTP/1.1 %d x\r\n%s\r\nContent-Length: %d\r\n\r\n%s"
            .formatted(status, headers, body.length(), body);
    assertThat(new ReplyScanner(check).scan(Unpooled.copiedBuffer(reply, ISO_8859_1), false))
        .isTrue();
  }

  private static String detail(Failure failure) {
    return failure == null ? null : failure.detail();
  }
}
