package dev.stampede.keyvalue.codec;

import io.netty.buffer.ByteBuf;

/**
 * Reads the replies of one connection in place, with the same result however the bytes are split.
 * For one thread.
 */
public abstract class KeyValueScanner {
  /** No server can be set to store more. */
  protected static final int LONGEST_VALUE = 1 << 30;

  /** What follows the bytes read so far. */
  protected enum Next {
    /** More of a header that is not all there yet. */
    REST_OF_HEADER,
    HEADER,
    VALUE,
    /** A value that ends the reply. */
    LAST_VALUE,
    NOTHING
  }

  protected final ValueReader value = new ValueReader();
  private Next next = Next.HEADER;
  private boolean midReply;

  protected KeyValueScanner() {}

  /**
   * Reads on in the reply to an exchange, and returns whether it is complete. An incomplete line or
   * header is left unread, to be offered again with the bytes that follow it.
   *
   * @throws MalformedReplyException if the bytes are not a reply to this exchange
   */
  public final boolean scan(ByteBuf in, KeyValueExchange exchange) {
    midReply |= in.isReadable();
    while (true) {
      switch (next) {
        case HEADER -> next = readHeader(in, exchange);
        case VALUE, LAST_VALUE -> {
          if (!value.read(in, exchange) || !readValueEnd(in)) {
            return false;
          }
          next = next == Next.VALUE ? Next.HEADER : Next.NOTHING;
        }
        case REST_OF_HEADER, NOTHING -> {
          boolean complete = next == Next.NOTHING;
          next = Next.HEADER;
          midReply &= !complete;
          return complete;
        }
      }
    }
  }

  /** Forgets a reply that will never be finished. */
  public void reset() {
    next = Next.HEADER;
    midReply = false;
  }

  /**
   * Offers bytes that came with no request waiting, and returns whether they were expected. As in
   * {@link #scan}, an incomplete line is left unread.
   *
   * @throws MalformedReplyException if they turn out to be no reply
   */
  public boolean skipUnasked(ByteBuf in) {
    return false;
  }

  /** Whether a reply has begun and not ended. */
  public final boolean isMidReply() {
    return midReply;
  }

  /** The start of the unread bytes, made safe to show. */
  public static String quote(ByteBuf in) {
    return ItemBytes.printable(in, in.readerIndex(), in.writerIndex());
  }

  /** Reads a whole header or nothing. Before it returns a value, it begins {@link #value}. */
  protected abstract Next readHeader(ByteBuf in, KeyValueExchange exchange);

  /** Reads what closes a value, and returns whether it was all there. */
  protected abstract boolean readValueEnd(ByteBuf in);
}
