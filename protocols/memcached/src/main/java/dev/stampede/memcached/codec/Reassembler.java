package dev.stampede.memcached.codec;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.items.CharacterTable;
import dev.stampede.keyvalue.items.Item;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts the datagrams of one reply at a time in order and scans them. For one thread.
 *
 * <p>The protocol's specification makes a reply one message, numbered through. memcached 1.6 makes
 * each value of a multi-get a message and restarts the count, so only the scanner can say where a
 * reply ends. Both are accepted. The keys of a request must be such that it {@linkplain
 * #canTellApart can tell their values apart}, or one would pass for a duplicate of another.
 */
public final class Reassembler {
  public static final int HEADER_LENGTH = 8;

  /** More datagrams than this waiting for an earlier one are treated as lost. */
  private static final int MOST_HELD = 1024;

  /** How many of a reply's latest datagrams are remembered, to know their duplicates. */
  private static final int MOST_REMEMBERED = 128;

  /** Two values can end in the same few bytes, so a shorter last piece proves nothing. */
  private static final int SHORTEST_DISTINCT_PIECE = 16;

  private static final int FINGERPRINT_LENGTH = 64;

  /** A value up to this long shares one datagram with its key, however long that is. */
  private static final int LONGEST_UNCUT_VALUE = 1024;

  /** What became of a datagram. */
  public enum Ordering {
    IN_ORDER,
    /** It came early, late or twice. */
    OUT_OF_ORDER
  }

  private record Held(int sequence, int total, ByteBuf payload) {}

  private final KeyValueScanner scanner;
  private final List<Held> held = new ArrayList<>();
  private final long[] fingerprints = new long[MOST_REMEMBERED];

  /** The start of a line or header that goes on in the next datagram. */
  private final ByteBuf carried = Unpooled.wrappedBuffer(new byte[4096]).clear();

  private int requestId;
  private int received;
  private int nextSequence;
  private int messageTotal;
  private int longMessages;
  private boolean disordered;
  private boolean ended;

  public Reassembler(KeyValueScanner scanner) {
    this.scanner = scanner;
  }

  /**
   * Whether no datagram of one object's value can equal one of the other's. Only the first has the
   * key, so the later ones are alike when they start at the same place in the table.
   */
  public static boolean canTellApart(Item one, Item other) {
    if (one.sameKey(other)) {
      return false;
    } else if (Math.min(one.valueLength(), other.valueLength()) <= LONGEST_UNCUT_VALUE) {
      return true;
    }
    int shift = (one.valueOffset(0) - one.keyLength()) - (other.valueOffset(0) - other.keyLength());
    // Either header may also spell its value's length with one more digit.
    return Math.floorMod(shift + 1, CharacterTable.SIZE) > 2;
  }

  /** Gives up on the reply so far, and writes the header of the next request's datagram. */
  public void beginRequest(ByteBuf out) {
    requestId = (requestId + 1) & 0xffff;
    out.writeShort(requestId).writeShort(0).writeShort(1).writeShort(0);
    scanner.reset();
    held.clear();
    carried.clear();
    received = 0;
    nextSequence = 0;
    messageTotal = 0;
    longMessages = 0;
    disordered = false;
    ended = false;
  }

  /** The number that the current request and its reply carry. */
  public int requestId() {
    return requestId;
  }

  /**
   * Takes a datagram, which stays the caller's.
   *
   * @throws MalformedReplyException if it is not part of a reply
   */
  public Ordering accept(ByteBuf datagram, KeyValueExchange exchange) {
    int start = datagram.readerIndex();
    if (datagram.readableBytes() < HEADER_LENGTH) {
      throw new MalformedReplyException("a datagram shorter than its header", datagram, start);
    }
    if (datagram.getUnsignedShort(start) != requestId) {
      return Ordering.OUT_OF_ORDER;
    }
    int sequence = datagram.getUnsignedShort(start + 2);
    int total = datagram.getUnsignedShort(start + 4);
    datagram.skipBytes(HEADER_LENGTH);
    // memcached 1.6 opens with an empty message when the first key misses.
    if (!datagram.isReadable()) {
      return Ordering.IN_ORDER;
    }
    if (isDuplicate(datagram, sequence, total)) {
      return Ordering.OUT_OF_ORDER;
    }
    if (!isNext(sequence, total)) {
      disordered = true;
      if (held.size() < MOST_HELD) {
        byte[] copy = new byte[datagram.readableBytes()];
        datagram.readBytes(copy);
        held.add(new Held(sequence, total, Unpooled.wrappedBuffer(copy)));
      }
      return Ordering.OUT_OF_ORDER;
    }
    boolean overtaken = ended;
    scan(datagram, sequence, total, exchange);
    scanHeld(exchange);
    if (disordered && longMessages > 1) {
      exchange.voidComparisons();
    }
    return overtaken ? Ordering.OUT_OF_ORDER : Ordering.IN_ORDER;
  }

  /** Whether the end of the reply has been read, and no message is known to be incomplete. */
  public boolean isComplete() {
    return ended
        && nextSequence == 0
        && (held.isEmpty() || held.stream().allMatch(Reassembler::mayBeDuplicate));
  }

  /** At least how many datagrams an incomplete exchange has lost. */
  public int missing() {
    int total = nextSequence > 0 || held.isEmpty() ? messageTotal : held.get(0).total();
    long waiting = held.stream().filter(piece -> piece.total() == total).count();
    return nextSequence == 0 && held.isEmpty()
        ? 1
        : (int) Math.max(1, total - nextSequence - waiting);
  }

  private static boolean mayBeDuplicate(Held piece) {
    return piece.payload().readableBytes() < SHORTEST_DISTINCT_PIECE;
  }

  private boolean isNext(int sequence, int total) {
    return sequence == nextSequence && (sequence == 0 || total == messageTotal);
  }

  private boolean isDuplicate(ByteBuf payload, int sequence, int total) {
    int length = payload.readableBytes();
    long fingerprint = (long) sequence << 48 ^ (long) total << 32 ^ length;
    for (int i = 0; i < Math.min(length, FINGERPRINT_LENGTH); i++) {
      fingerprint = fingerprint * 1_099_511_628_211L + payload.getByte(payload.readerIndex() + i);
    }
    if (sequence == 0 || length >= SHORTEST_DISTINCT_PIECE) {
      for (int i = 0; i < Math.min(received, MOST_REMEMBERED); i++) {
        if (fingerprints[i] == fingerprint) {
          return true;
        }
      }
    }
    fingerprints[received++ % MOST_REMEMBERED] = fingerprint;
    return false;
  }

  private void scanHeld(KeyValueExchange exchange) {
    for (int i = 0; i < held.size(); i++) {
      Held piece = held.get(i);
      if (isNext(piece.sequence(), piece.total())) {
        held.remove(i);
        scan(piece.payload(), piece.sequence(), piece.total(), exchange);
        i = -1;
      }
    }
  }

  private void scan(ByteBuf payload, int sequence, int total, KeyValueExchange exchange) {
    if (sequence == 0 && total > 1) {
      longMessages++;
    }
    messageTotal = total;
    nextSequence = sequence + 1 < total ? sequence + 1 : 0;
    while (carried.isReadable() && payload.isReadable()) {
      carried.discardReadBytes();
      carried.writeBytes(payload, Math.min(payload.readableBytes(), carried.writableBytes()));
      scanAll(carried, exchange);
    }
    scanAll(payload, exchange);
    if (payload.isReadable()) {
      carried.clear().writeBytes(payload);
    }
  }

  private void scanAll(ByteBuf bytes, KeyValueExchange exchange) {
    if (bytes.isReadable() && scanner.scan(bytes, exchange)) {
      ended = true;
      if (bytes.isReadable()) {
        throw new MalformedReplyException("bytes after the reply", bytes, bytes.readerIndex());
      }
    }
  }
}
