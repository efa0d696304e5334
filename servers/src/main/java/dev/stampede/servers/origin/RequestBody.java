package dev.stampede.servers.origin;

import io.netty.buffer.ByteBuf;

/** Skips the body of a request, in however many pieces it comes. */
final class RequestBody {
  private enum State {
    DONE,
    PLAIN,
    CHUNK_SIZE,
    CHUNK_EXTENSION,
    CHUNK,
    CHUNK_END,
    TRAILER_START,
    TRAILER,
    MALFORMED
  }

  private State state = State.DONE;
  private long left;

  /** Starts on a body of this length, or a {@link RequestHead#CHUNKED} one. */
  void expect(long length) {
    left = Math.max(0, length);
    state =
        length == RequestHead.CHUNKED ? State.CHUNK_SIZE : length > 0 ? State.PLAIN : State.DONE;
  }

  boolean done() {
    return state == State.DONE;
  }

  boolean malformed() {
    return state == State.MALFORMED;
  }

  void skip(ByteBuf in) {
    while (in.isReadable() && !done() && !malformed()) {
      state =
          switch (state) {
            case PLAIN -> data(in, State.DONE);
            case CHUNK -> data(in, State.CHUNK_END);
            case CHUNK_SIZE -> size(in.readByte());
            case CHUNK_EXTENSION -> in.readByte() == '\n' ? afterSize() : state;
            case CHUNK_END -> in.readByte() == '\n' ? State.CHUNK_SIZE : state;
            case TRAILER_START -> trailerStart(in.readByte());
            case TRAILER -> in.readByte() == '\n' ? State.TRAILER_START : state;
            case DONE, MALFORMED -> state;
          };
    }
  }

  private State data(ByteBuf in, State next) {
    int piece = (int) Math.min(left, in.readableBytes());
    in.skipBytes(piece);
    left -= piece;
    return left == 0 ? next : state;
  }

  private State size(byte letter) {
    int digit = Character.digit(letter, 16);
    if (digit >= 0 && left < 1L << 58) {
      left = 16 * left + digit;
      return state;
    } else if (letter == '\n') {
      return afterSize();
    }
    return letter == '\r' || letter == ';' || letter == ' '
        ? State.CHUNK_EXTENSION
        : State.MALFORMED;
  }

  private State afterSize() {
    return left == 0 ? State.TRAILER_START : State.CHUNK;
  }

  private State trailerStart(byte letter) {
    return letter == '\n' ? State.DONE : letter == '\r' ? state : State.TRAILER;
  }
}
