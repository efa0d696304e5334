package dev.stampede.polygraph.robot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.http.wire.HeaderField;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.polygraph.wire.Transcript;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/** Writes HTTP/2 replies out as text for the dumps, while it shows them to another observer. */
final class TranscribedReply implements ReplyScanner.Observer {
  private final ReplyScanner.Observer next;
  private final Transcript transcript;
  private boolean inBody;

  TranscribedReply(ReplyScanner.Observer next, Transcript transcript) {
    this.next = next;
    this.transcript = transcript;
  }

  @Override
  public void status(int code) {
    inBody = false;
    addLine("HTTP/2 " + code);
    next.status(code);
  }

  @Override
  public void header(HeaderField field) {
    addLine(field.toString());
    next.header(field);
  }

  @Override
  public void body(ByteBuf in, int index, int length) {
    if (!inBody) {
      inBody = true;
      addLine("");
    }
    transcript.add(in, index, index + length);
    next.body(in, index, length);
  }

  private void addLine(String line) {
    byte[] bytes = (line + "\r\n").getBytes(ISO_8859_1);
    transcript.add(Unpooled.wrappedBuffer(bytes), 0, bytes.length);
  }
}
