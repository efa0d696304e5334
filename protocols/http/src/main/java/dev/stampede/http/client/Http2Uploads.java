package dev.stampede.http.client;

import dev.stampede.http.http2.FrameWriter;
import dev.stampede.http.http2.Frames;
import dev.stampede.http.http2.Http2Code;
import dev.stampede.http.http2.Http2Violation;
import dev.stampede.http.wire.WireRequest;
import io.netty.buffer.ByteBuf;
import java.util.ArrayDeque;

/** Sends one socket's request bodies, as far as the server's windows allow (RFC 9113, 6.9). */
final class Http2Uploads {
  private final FrameWriter writer;
  private final ArrayDeque<Http2Stream> unfinished = new ArrayDeque<>(0);
  private long initialWindow = Frames.USUAL_WINDOW;
  private long connectionWindow = Frames.USUAL_WINDOW;

  Http2Uploads(FrameWriter writer) {
    this.writer = writer;
  }

  /** Sends what it can of the body of a stream whose head was just sent. */
  void begin(Http2Stream stream) {
    stream.sendWindow = initialWindow;
    send(stream);
  }

  /** Sends no more of a stream's body. */
  void drop(Http2Stream stream) {
    if (stream.bodyLeft > 0) {
      unfinished.remove(stream);
    }
  }

  /** Follows SETTINGS_INITIAL_WINDOW_SIZE, which also moves the windows of open streams. */
  void setInitialWindow(long bytes) throws Http2Violation {
    checkWindow(bytes);
    for (Http2Stream stream : unfinished) {
      stream.sendWindow += bytes - initialWindow;
    }
    initialWindow = bytes;
  }

  void widenConnection(int bytes) throws Http2Violation {
    connectionWindow += bytes;
    checkWindow(connectionWindow);
  }

  void widen(Http2Stream stream, int bytes) throws Http2Violation {
    stream.sendWindow += bytes;
    checkWindow(stream.sendWindow);
  }

  /** Goes on with the bodies that a window held up, oldest first. */
  void resume() {
    for (int left = unfinished.size(); left > 0; left--) {
      send(unfinished.remove());
    }
  }

  private void send(Http2Stream stream) {
    while (stream.bodyLeft > 0) {
      long window = Math.min(stream.sendWindow, connectionWindow);
      if (window <= 0) {
        unfinished.add(stream);
        return;
      }
      WireRequest request = stream.exchange().request();
      ByteBuf piece = request.body(request.bodyLength() - stream.bodyLeft);
      int length = (int) Math.min(window, Math.min(piece.readableBytes(), writer.largestPayload()));
      stream.bodyLeft -= length;
      stream.sendWindow -= length;
      connectionWindow -= length;
      writer.data(stream.id, piece, length, stream.bodyLeft == 0);
    }
  }

  private static void checkWindow(long bytes) throws Http2Violation {
    if (bytes > Integer.MAX_VALUE) {
      throw Http2Violation.of(Http2Code.FLOW_CONTROL_ERROR, "a window passes 2^31-1 bytes");
    }
  }
}
