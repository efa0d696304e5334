package dev.stampede.polygraph.origin;

import io.netty.buffer.ByteBuf;

/** Skips the body of a request, in however many pieces it comes. */
final class RequestBody {
  private enum State {
    DONE,
    PLAIN,
    CHUNK_START,
    CHUNK_SIZE,
    CHUNK_EXTENSION,
    CHUNK_SIZE_LF,
    CHUNK,
    CHUNK_END,
    CHUNK_END_LF,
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
        length == RequestHead.CHUNKED ? State.CHUNK_START : length > 0 ? State.PLAIN : State.DONE;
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
            case CHUNK_START, CHUNK_SIZE -> size(in.readByte());
            case CHUNK_EXTENSION -> extension(in.readByte());
            case CHUNK_SIZE_LF -> in.readByte() == '\n' ? afterSize() : State.MALFORMED;
            case CHUNK_END -> in.readByte() == '\r' ? State.CHUNK_END_LF : State.MALFORMED;
            case CHUNK_END_LF -> in.readByte() == '\n' ? State.CHUNK_START : State.MALFORMED;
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
      return State.CHUNK_SIZE;
    }
    boolean ends = letter == '\r' || letter == ';' || letter == ' ' || letter == '\t';
    return ends && state == State.CHUNK_SIZE ? extension(letter) : State.MALFORMED;
  }

  private static State extension(byte letter) {
    return letter == '\r'
        ? State.CHUNK_SIZE_LF
        : letter == '\n' ? State.MALFORMED : State.CHUNK_EXTENSION;
  }

  private State afterSize() {
    return left == 0 ? State.TRAILER_START : State.CHUNK;
  }

  private State trailerStart(byte letter) {
    return letter == '\n' ? State.DONE : letter == '\r' ? state : State.TRAILER;
  }
}
