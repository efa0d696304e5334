package dev.stampede.http.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.testing.Parser;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;

/** A connection's replies, read as if to GET and again as if to HEAD. */
public final class HttpReplies extends Parser {
  @Override
  public List<String> samples() {
    return List.of(
        ReplyScannerTest.STREAM, "HTTP/1.0 200 OK\r\nProxy-Connection: close\r\n\r\nto the end");
  }

  @Override
  protected String read(List<byte[]> pieces) {
    return read(pieces, false) + read(pieces, true);
  }

  private static String read(List<byte[]> pieces, boolean bodiless) {
    StringBuilder seen = new StringBuilder();
    ReplyScanner scanner =
        new ReplyScanner(
            new ReplyScanner.Observer() {
              @Override
              public void header(HeaderField field) {
                seen.append(field.number()).append(field).append('\n');
              }

              @Override
              public void body(ByteBuf in, int index, int length) {
                seen.append(in.toString(index, length, ISO_8859_1));
              }
            });
    ByteBuf in = Unpooled.buffer();
    try {
      for (byte[] piece : pieces) {
        in.discardReadBytes().writeBytes(piece);
        while (scanner.scan(in, bodiless)) {
          seen.append(List.of(scanner.status(), scanner.keepAlive(), scanner.bodyBytes()));
        }
      }
      return seen.append(List.of(scanner.midReply(), scanner.endsAtClose())).toString();
    } catch (MalformedReply e) {
      return seen + " malformed";
    }
  }
}
