package dev.stampede.http.http2;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;

/** Answers every HTTP/2 request with one reply, for a warm-up. It keeps no state. */
public final class StubReplies {
  private final byte[] block;
  private final byte[] body;

  /** Takes headers as lines of "Name: value", and a body that fits a frame. */
  public StubReplies(List<String> headers, byte[] body) {
    HpackEncoder encoder = new HpackEncoder();
    encoder.beginBlock();
    add(encoder, ":status: 200");
    headers.forEach(line -> add(encoder, line));
    // The second of these comes from the dynamic table, whatever was there before.
    add(encoder, "Accept-Ranges: bytes");
    add(encoder, "Accept-Ranges: bytes");
    this.block = new byte[encoder.length()];
    System.arraycopy(encoder.block(), 0, block, 0, block.length);
    this.body = body.clone();
  }

  /** Answers the whole frames in the first bytes of an array, which may follow the preface. */
  public void answer(byte[] request, int length, ByteArrayOutputStream reply) {
    ByteBuffer in = ByteBuffer.wrap(request);
    int at = 0;
    if (request[0] == FrameWriter.PREFACE[0]) {
      at = FrameWriter.PREFACE.length;
      write(Frames.SETTINGS, 0, 0, new byte[0], reply);
    }
    for (; at + Frames.HEADER_BYTES <= length; at += Frames.HEADER_BYTES + (in.getInt(at) >>> 8)) {
      if (request[at + 3] == Frames.HEADERS) {
        int stream = in.getInt(at + 5);
        write(Frames.HEADERS, Frames.END_HEADERS, stream, block, reply);
        write(Frames.DATA, Frames.END_STREAM, stream, body, reply);
      }
    }
  }

  private static void add(HpackEncoder encoder, String line) {
    int colon = line.indexOf(": ");
    String field = line.substring(0, colon).toLowerCase(Locale.ROOT) + line.substring(colon);
    encoder.add(field.getBytes(US_ASCII), colon, field.length());
  }

  private static void write(
      int type, int flags, int stream, byte[] payload, ByteArrayOutputStream out) {
    ByteBuffer header = ByteBuffer.allocate(Frames.HEADER_BYTES);
    out.writeBytes(
        header.putInt((payload.length << 8) | type).put((byte) flags).putInt(stream).array());
    out.writeBytes(payload);
  }
}
