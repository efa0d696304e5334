package dev.stampede.http.http2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.http.wire.HttpErrors;
import dev.stampede.http.wire.ReplyScanner;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/**
 * Finds the frames in what a server sends on one connection (RFC 9113, sections 4 and 6). DATA is
 * shown in place as it comes. Any other frame is left for the caller to offer again until it is
 * whole, which takes at most 16KB.
 */
public final class FrameReader {
  private static final int PRIORITY_BYTES = 5;
  private static final int SETTING_BYTES = 6;
  private static final int LONGEST_DEBUG_TEXT = 100;

  /** Hears each frame. What it is passed holds only during the call. */
  public interface Listener {
    /** False stops the reading, since the connection was closed. */
    boolean listening();

    /** A whole header block, with its CONTINUATION frames joined. */
    void headers(int stream, byte[] block, int length, boolean endStream) throws Http2Violation;

    /** A piece of a DATA frame, without padding. */
    void data(int stream, ByteBuf in, int index, int length) throws Http2Violation;

    /** A DATA frame has ended, which took this much of the flow-control windows. */
    void dataEnded(int stream, int payloadLength, boolean endStream) throws Http2Violation;

    void reset(int stream, int code) throws Http2Violation;

    void setting(int id, long value) throws Http2Violation;

    /** The settings of one frame have all been given, and must be acknowledged. */
    void settingsEnded() throws Http2Violation;

    /** The server wants an answer to a PING. */
    void ping(long payload) throws Http2Violation;

    void goAway(int lastStream, int code, String debugText);

    void windowUpdate(int stream, int bytes) throws Http2Violation;
  }

  private final Listener listener;
  private boolean begun;

  // The frame being read.
  private int length;
  private int flags;
  private int stream;
  private boolean inData;
  private int dataLeft;
  private int paddingLeft;

  // The header block being joined. Its stream is 0 when there is none.
  private byte[] block = new byte[128];
  private int blockLength;
  private int blockStream;
  private int blockWireBytes;
  private boolean blockEndsStream;

  public FrameReader(Listener listener) {
    this.listener = listener;
  }

  /** Reads as far as it can. */
  public void read(ByteBuf in) throws Http2Violation {
    boolean more = true;
    while (more && listener.listening()) {
      more = inData ? readData(in) : readFrame(in);
    }
  }

  private boolean readFrame(ByteBuf in) throws Http2Violation {
    int start = in.readerIndex();
    int available = in.readableBytes() - Frames.HEADER_BYTES;
    if (available < 0) {
      return false;
    }
    long first = in.getLong(start);
    int type = (int) (first >>> 32) & 0xff;
    length = (int) (first >>> 40);
    flags = (int) (first >>> 24) & 0xff;
    stream = in.getInt(start + 5) & Integer.MAX_VALUE;
    checkHeader(in, type);
    int payload = start + Frames.HEADER_BYTES;
    if (type == Frames.DATA) {
      return beginData(in, payload, available);
    } else if (available < length) {
      return false;
    }
    in.readerIndex(payload + length);
    begun = true;
    switch (type) {
      case Frames.HEADERS -> headers(in, payload);
      case Frames.CONTINUATION -> addToBlock(in, payload, length);
      default -> control(type, in, payload);
    }
    return true;
  }

  private void checkHeader(ByteBuf in, int type) throws Http2Violation {
    if (!begun
        && ((type != Frames.SETTINGS && type != Frames.GOAWAY) || length > Frames.USUAL_PAYLOAD)) {
      String start = printable(in, in.readerIndex(), Frames.HEADER_BYTES).strip();
      throw new Http2Violation(
          HttpErrors.NOT_HTTP2,
          Http2Code.PROTOCOL_ERROR,
          "it does not speak HTTP/2, and answered \"" + start + "\"");
    } else if (length > Frames.USUAL_PAYLOAD) {
      throw Http2Violation.of(
          Http2Code.FRAME_SIZE_ERROR, "a frame of " + length + " bytes passes the limit of 16384");
    } else if (type == Frames.CONTINUATION
        ? blockStream == 0 || stream != blockStream
        : blockStream != 0) {
      throw Http2Violation.protocol("CONTINUATION does not follow its HEADERS");
    }
  }

  private boolean beginData(ByteBuf in, int payload, int available) throws Http2Violation {
    int prefix = has(Frames.PADDED) ? 1 : 0;
    expect("DATA", stream != 0, length >= prefix);
    if (available < prefix) {
      return false;
    }
    paddingLeft = padding(in, payload, prefix);
    dataLeft = length - prefix - paddingLeft;
    inData = true;
    in.readerIndex(payload + prefix);
    return true;
  }

  private boolean readData(ByteBuf in) throws Http2Violation {
    int piece = Math.min(dataLeft, in.readableBytes());
    if (piece > 0) {
      dataLeft -= piece;
      listener.data(stream, in, in.readerIndex(), piece);
    }
    int padding = Math.min(paddingLeft, in.readableBytes() - piece);
    paddingLeft -= padding;
    in.skipBytes(piece + padding);
    if (dataLeft + paddingLeft > 0 || !listener.listening()) {
      return false;
    }
    inData = false;
    listener.dataEnded(stream, length, has(Frames.END_STREAM));
    return true;
  }

  private void headers(ByteBuf in, int payload) throws Http2Violation {
    int prefix = (has(Frames.PADDED) ? 1 : 0) + (has(Frames.PRIORITY) ? PRIORITY_BYTES : 0);
    expect("HEADERS", stream != 0, length >= prefix);
    blockStream = stream;
    blockLength = blockWireBytes = 0;
    blockEndsStream = has(Frames.END_STREAM);
    addToBlock(in, payload + prefix, length - prefix - padding(in, payload, prefix));
  }

  private void addToBlock(ByteBuf in, int from, int bytes) throws Http2Violation {
    // Frame headers count, so that empty frames cannot go on for ever.
    blockWireBytes += Frames.HEADER_BYTES + bytes;
    if (blockWireBytes > ReplyScanner.LARGEST_HEAD) {
      throw new Http2Violation(
          HttpErrors.HEADERS_TOO_LARGE, Http2Code.ENHANCE_YOUR_CALM, StreamReply.TOO_LARGE);
    } else if (blockLength + bytes > block.length) {
      block = Arrays.copyOf(block, 2 * (blockLength + bytes));
    }
    in.getBytes(from, block, blockLength, bytes);
    blockLength += bytes;
    if (has(Frames.END_HEADERS)) {
      blockStream = 0;
      listener.headers(stream, block, blockLength, blockEndsStream);
    }
  }

  private int padding(ByteBuf in, int payload, int prefix) throws Http2Violation {
    int padding = has(Frames.PADDED) ? in.getUnsignedByte(payload) : 0;
    if (padding > length - prefix) {
      throw Http2Violation.protocol("a frame's padding is longer than the frame");
    }
    return padding;
  }

  private void control(int type, ByteBuf in, int payload) throws Http2Violation {
    switch (type) {
      case Frames.RST_STREAM -> {
        expect("RST_STREAM", stream != 0, length == 4);
        listener.reset(stream, in.getInt(payload));
      }
      case Frames.SETTINGS -> settings(in, payload);
      case Frames.PING -> {
        expect("PING", stream == 0, length == 8);
        if (!has(Frames.ACK)) {
          listener.ping(in.getLong(payload));
        }
      }
      case Frames.GOAWAY -> {
        expect("GOAWAY", stream == 0, length >= 8);
        listener.goAway(
            in.getInt(payload) & Integer.MAX_VALUE,
            in.getInt(payload + 4),
            printable(in, payload + 8, Math.min(length - 8, LONGEST_DEBUG_TEXT)));
      }
      case Frames.WINDOW_UPDATE -> {
        expect("WINDOW_UPDATE", true, length == 4);
        listener.windowUpdate(stream, in.getInt(payload) & Integer.MAX_VALUE);
      }
      case Frames.PUSH_PROMISE -> throw Http2Violation.protocol("it pushed, though push is off");
      default -> {
        // PRIORITY and the frames of extensions mean nothing to this client.
      }
    }
  }

  private void settings(ByteBuf in, int payload) throws Http2Violation {
    expect("SETTINGS", stream == 0, has(Frames.ACK) ? length == 0 : length % SETTING_BYTES == 0);
    if (!has(Frames.ACK)) {
      for (int at = payload; at < payload + length; at += SETTING_BYTES) {
        listener.setting(in.getUnsignedShort(at), in.getUnsignedInt(at + 2));
      }
      listener.settingsEnded();
    }
  }

  private void expect(String frame, boolean rightStream, boolean rightLength)
      throws Http2Violation {
    if (!rightStream) {
      throw Http2Violation.protocol(frame + " came on stream " + stream);
    } else if (!rightLength) {
      throw Http2Violation.of(Http2Code.FRAME_SIZE_ERROR, frame + " has " + length + " bytes");
    }
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private static String printable(ByteBuf in, int from, int length) {
    return length == 0 ? "" : in.toString(from, length, ISO_8859_1).replaceAll("[^ -~]", "?");
  }
}
