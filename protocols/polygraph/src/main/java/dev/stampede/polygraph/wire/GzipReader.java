package dev.stampede.polygraph.wire;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Inflates gzip bodies as their pieces come, one body at a time. It takes no memory until it is
 * used.
 */
final class GzipReader {
  /** Takes a body's bytes, in order. */
  interface Sink {
    /** Returns whether it wants more, which bounds what a small body can inflate to. */
    boolean inflated(ByteBuf bytes, int index, int length);
  }

  private enum State {
    HEADER,
    EXTRA_LENGTH,
    EXTRA,
    NAME,
    COMMENT,
    HEADER_SUM,
    DATA,
    TRAILER,
    DONE,
    BROKEN
  }

  // RFC 1952: the magic number and the method, and then the flags of the optional fields.
  private static final int[] START = {0x1f, 0x8b, 8};
  private static final int HEADER_LENGTH = 10;
  private static final int HAS_HEADER_SUM = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  private static final int PIECE = 16 << 10;
  private static final ThreadLocal<ByteBuf> IN = ThreadLocal.withInitial(GzipReader::scratch);
  private static final ThreadLocal<ByteBuf> OUT = ThreadLocal.withInitial(GzipReader::scratch);

  private final Sink sink;
  private final CRC32 checksum = new CRC32();
  private @Nullable Inflater inflater;
  private State state = State.HEADER;
  private int flags;
  private int extra;

  // The bytes of the current field so far, and their value as a little-endian number.
  private int count;
  private long number;

  GzipReader(Sink sink) {
    this.sink = sink;
  }

  void reset() {
    enter(State.HEADER);
  }

  void add(ByteBuf in, int index, int length) {
    for (int at = index, end = index + length; at < end && state != State.BROKEN; ) {
      if (state == State.DATA) {
        at += inflate(in, at, Math.min(PIECE, end - at));
      } else {
        frame(in.getByte(at++) & 0xff);
      }
    }
  }

  /** Whether the body was whole, with the right checksum and nothing after it. */
  boolean done() {
    return state == State.DONE;
  }

  boolean broken() {
    return state == State.BROKEN;
  }

  private void frame(int next) {
    number |= count < Long.BYTES ? (long) next << (8 * count) : 0;
    count++;
    switch (state) {
      case HEADER -> {
        flags = count == START.length + 1 ? next : flags;
        if (count <= START.length && next != START[count - 1]) {
          enter(State.BROKEN);
        } else {
          nextFieldIf(count == HEADER_LENGTH);
        }
      }
      case EXTRA_LENGTH -> {
        extra = (int) number;
        if (count == 2 && extra > 0) {
          enter(State.EXTRA);
        } else {
          nextFieldIf(count == 2);
        }
      }
      case EXTRA -> nextFieldIf(count == extra);
      case NAME, COMMENT -> nextFieldIf(next == 0);
      case HEADER_SUM -> nextFieldIf(count == 2);
      case TRAILER -> {
        if (count == Long.BYTES) {
          long expected = requireNonNull(inflater).getBytesWritten() << 32 | checksum.getValue();
          enter(number == expected ? State.DONE : State.BROKEN);
        }
      }
      case DATA, DONE, BROKEN -> enter(State.BROKEN);
    }
  }

  private void nextFieldIf(boolean ended) {
    if (!ended) {
      return;
    } else if (take(HAS_EXTRA)) {
      enter(State.EXTRA_LENGTH);
    } else if (take(HAS_NAME)) {
      enter(State.NAME);
    } else if (take(HAS_COMMENT)) {
      enter(State.COMMENT);
    } else if (take(HAS_HEADER_SUM)) {
      enter(State.HEADER_SUM);
    } else {
      inflater = inflater == null ? new Inflater(true) : inflater;
      inflater.reset();
      checksum.reset();
      enter(State.DATA);
    }
  }

  private boolean take(int flag) {
    boolean set = (flags & flag) != 0;
    flags &= ~flag;
    return set;
  }

  /** Gives the number of bytes that it used. */
  private int inflate(ByteBuf in, int index, int length) {
    Inflater stream = requireNonNull(inflater);
    byte[] input = IN.get().array();
    ByteBuf out = OUT.get();
    in.getBytes(index, input, 0, length);
    stream.setInput(input, 0, length);
    try {
      for (int made; state == State.DATA && (made = stream.inflate(out.array())) > 0; ) {
        checksum.update(out.array(), 0, made);
        if (!sink.inflated(out, 0, made)) {
          enter(State.BROKEN);
        }
      }
    } catch (DataFormatException e) {
      enter(State.BROKEN);
    }
    if (state == State.DATA && stream.finished()) {
      enter(State.TRAILER);
    }
    return length - stream.getRemaining();
  }

  private void enter(State next) {
    state = next;
    count = 0;
    number = 0;
  }

  private static ByteBuf scratch() {
    return Unpooled.wrappedBuffer(new byte[PIECE]);
  }
}
