package dev.stampede.http.http2;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.transport.ByteStream;
import io.netty.buffer.ByteBuf;

/** Writes one connection's frames, within the sizes that the server has set. */
public final class FrameWriter {
  static final byte[] PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(US_ASCII);

  /** A larger piece of a body is shared between the writes, not copied into each. */
  private static final int LARGEST_COPIED = 8 << 10;

  private final ByteStream socket;
  private final HpackEncoder encoder = new HpackEncoder();
  private final HeadTranslator translator;
  private int largestPayload = Frames.USUAL_PAYLOAD;

  public FrameWriter(ByteStream socket, boolean secure) {
    this.socket = socket;
    this.translator = new HeadTranslator(encoder, secure);
  }

  /** What a connection starts with: the fixed text, our settings, and our connection window. */
  public void preface() {
    socket.out(PREFACE.length).writeBytes(PREFACE);
    begin(3 * 6, Frames.SETTINGS, 0, 0)
        .writeShort(Frames.SETTING_ENABLE_PUSH)
        .writeInt(0)
        .writeShort(Frames.SETTING_INITIAL_WINDOW_SIZE)
        .writeInt(Frames.STREAM_WINDOW)
        .writeShort(Frames.SETTING_MAX_HEADER_LIST_SIZE)
        .writeInt(ReplyScanner.LARGEST_HEAD);
    windowUpdate(0, Frames.CONNECTION_WINDOW - Frames.USUAL_WINDOW);
  }

  public void limitHeaderTable(long bytes) {
    encoder.limitTable(bytes);
  }

  public void limitPayload(long bytes) throws Http2Violation {
    if (bytes < Frames.USUAL_PAYLOAD || bytes >= 1 << 24) {
      throw Http2Violation.protocol("SETTINGS_MAX_FRAME_SIZE is " + bytes);
    }
    largestPayload = (int) bytes;
  }

  /** The most bytes of a body that {@link #data} takes. */
  public int largestPayload() {
    return largestPayload;
  }

  /** Sends a request's head, given in HTTP/1's text, as HEADERS and any CONTINUATION. */
  public void headers(int stream, byte[] head, int headLength, boolean endStream) {
    translator.translate(head, headLength);
    int type = Frames.HEADERS;
    int flags = endStream ? Frames.END_STREAM : 0;
    for (int at = 0, end = encoder.length(); at < end; ) {
      int length = Math.min(end - at, largestPayload);
      begin(length, type, flags | (at + length == end ? Frames.END_HEADERS : 0), stream)
          .writeBytes(encoder.block(), at, length);
      at += length;
      type = Frames.CONTINUATION;
      flags = 0;
    }
  }

  /** Sends the start of a shared buffer, whose indexes it leaves alone. */
  public void data(int stream, ByteBuf body, int length, boolean endStream) {
    int flags = endStream ? Frames.END_STREAM : 0;
    if (length <= LARGEST_COPIED) {
      begin(length, Frames.DATA, flags, stream).writeBytes(body, body.readerIndex(), length);
    } else {
      header(socket.out(Frames.HEADER_BYTES), length, Frames.DATA, flags, stream);
      socket.write(body.slice(body.readerIndex(), length));
    }
  }

  public void reset(int stream, Http2Code code) {
    begin(4, Frames.RST_STREAM, 0, stream).writeInt(code.number());
  }

  public void acknowledgeSettings() {
    begin(0, Frames.SETTINGS, Frames.ACK, 0);
  }

  public void ping() {
    begin(8, Frames.PING, 0, 0).writeLong(0);
  }

  public void answerPing(long payload) {
    begin(8, Frames.PING, Frames.ACK, 0).writeLong(payload);
  }

  public void goAway(Http2Code code) {
    begin(8, Frames.GOAWAY, 0, 0).writeInt(0).writeInt(code.number());
  }

  /** Stream 0 is the connection. */
  public void windowUpdate(int stream, int bytes) {
    begin(4, Frames.WINDOW_UPDATE, 0, stream).writeInt(bytes);
  }

  private ByteBuf begin(int length, int type, int flags, int stream) {
    return header(socket.out(Frames.HEADER_BYTES + length), length, type, flags, stream);
  }

  private static ByteBuf header(ByteBuf out, int length, int type, int flags, int stream) {
    return out.writeInt((length << 8) | type).writeByte(flags).writeInt(stream);
  }
}
