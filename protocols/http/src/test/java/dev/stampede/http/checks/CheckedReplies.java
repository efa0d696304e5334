package dev.stampede.http.checks;

import dev.stampede.http.client.ReplyObservers;
import dev.stampede.http.plan.Expect;
import dev.stampede.http.plan.ExpectedHeader;
import dev.stampede.http.wire.MalformedReply;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.testing.Parser;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;

/** Replies to a request for bytes 2 to 6, which must have a header and a text. */
public final class CheckedReplies extends Parser {
  private static final Expectations EXPECTED =
      new Expectations(
          new Expect(List.of(), List.of(ExpectedHeader.parse("A: b+")), List.of("aabaac")));

  @Override
  public List<String> samples() {
    return List.of(
        "HTTP/1.1 206 x\r\nContent-Range: bytes 2-6/9\r\nX-Body-Start: 1f\r\nA: bb\r\n"
            + "Content-Length: 5\r\n\r\nabcde",
        "HTTP/1.1 200 x\r\nA: b\r\nTransfer-Encoding: chunked\r\n\r\n4\r\naaba\r\n5\r\nabaac\r\n0\r\n\r\n");
  }

  @Override
  protected String read(List<byte[]> pieces) {
    ReplyObservers observers = new ReplyObservers(new ReplyScanner.Observer() {}, null, true);
    observers.expect(EXPECTED);
    observers.expectRange(2, 6);
    ReplyScanner scanner = new ReplyScanner(observers);
    StringBuilder seen = new StringBuilder();
    ByteBuf in = Unpooled.buffer();
    try {
      for (byte[] piece : pieces) {
        in.discardReadBytes().writeBytes(piece);
        while (scanner.scan(in, false)) {
          seen.append(observers.range().fault()).append(observers.scan().fault(false));
        }
      }
    } catch (MalformedReply e) {
      seen.append("malformed");
    }
    return seen.toString();
  }
}
