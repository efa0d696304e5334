package dev.stampede.redis.codec;

import static dev.stampede.keyvalue.codec.ItemBytes.CRLF;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.redis.resp.RespHeader;
import dev.stampede.redis.resp.RespHeader.Kind;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/** Reads replies in RESP2 or RESP3, and passes over attributes and pushes. */
final class RespScanner extends KeyValueScanner {
  /** Enough of an error for a redirect to the longest host name. */
  private static final int LONGEST_MESSAGE = 280;

  private static final int NO_KEY = -1;

  private final RespHeader header = new RespHeader();
  private final KeyValueExchange unasked = new KeyValueExchange(0);
  private final boolean cluster;

  /** The elements still to come in each aggregate that is open, the outermost first. */
  private long[] left = {};

  private int depth;

  /** Bit n is set while the aggregate at that depth is an attribute or a push. */
  private long asides;

  /** How many of the request's commands have been answered. */
  private int replies;

  private boolean awaitsReply = true;

  RespScanner(boolean cluster) {
    this.cluster = cluster;
  }

  @Override
  public void reset() {
    super.reset();
    depth = 0;
    asides = 0;
    replies = 0;
    awaitsReply = true;
  }

  @Override
  public boolean skipUnasked(ByteBuf in) {
    awaitsReply = false;
    boolean betweenPushes = scan(in, unasked);
    awaitsReply = true;
    return !betweenPushes || !in.isReadable();
  }

  @Override
  protected Next readHeader(ByteBuf in, KeyValueExchange exchange) {
    if (!awaitsReply && depth == 0 && (!in.isReadable() || in.getByte(in.readerIndex()) != '>')) {
      return Next.NOTHING;
    } else if (!header.peek(in)) {
      return Next.REST_OF_HEADER;
    }
    Kind kind = header.kind();
    int key = NO_KEY;
    if (kind == Kind.ERROR || kind == Kind.BULK_ERROR) {
      if (!readError(in, exchange)) {
        return Next.REST_OF_HEADER;
      }
    } else if (kind == Kind.ATTRIBUTE || kind == Kind.PUSH) {
      return open(in, true);
    } else if (asides == 0 && replies + 1 == RedisCodec.commandsOf(exchange)) {
      key = interpret(in, exchange);
    }
    if (kind == Kind.AGGREGATE && header.size() > 0) {
      return open(in, false);
    }
    in.skipBytes(header.length());
    boolean last = endElement(exchange);
    if (kind != Kind.STRING && kind != Kind.BULK_ERROR) {
      return last ? Next.NOTHING : Next.HEADER;
    } else if (key == NO_KEY) {
      value.beginSkipping((int) header.size());
    } else {
      value.begin(exchange, exchange.claim(key), (int) header.size());
    }
    return last ? Next.LAST_VALUE : Next.VALUE;
  }

  @Override
  protected boolean readValueEnd(ByteBuf in) {
    if (in.readableBytes() < Short.BYTES) {
      return false;
    } else if (in.getShort(in.readerIndex()) != CRLF) {
      throw malformed("a string that is longer than its length", in);
    }
    in.skipBytes(Short.BYTES);
    return true;
  }

  private Next open(ByteBuf in, boolean aside) {
    if (header.size() > 0) {
      if (depth == RespHeader.DEEPEST) {
        throw malformed("a reply nested deeper than the limit of 32 levels", in);
      } else if (depth == left.length) {
        left = Arrays.copyOf(left, depth + 1);
      }
      asides |= aside ? 1L << depth : 0;
      left[depth++] = header.size();
    }
    in.skipBytes(header.length());
    return Next.HEADER;
  }

  /**
   * Closes the aggregates that end with an element, and returns whether the request's reply does.
   */
  private boolean endElement(KeyValueExchange exchange) {
    while (depth > 0) {
      if (--left[depth - 1] > 0) {
        return false;
      } else if ((asides & 1L << --depth) != 0) {
        asides &= ~(1L << depth);
        return false;
      }
    }
    replies = replies + 1 < RedisCodec.commandsOf(exchange) ? replies + 1 : 0;
    return replies == 0;
  }

  /** Takes what an element says of the request, and returns the key whose value it is, if any. */
  private int interpret(ByteBuf in, KeyValueExchange exchange) {
    Kind kind = header.kind();
    Command command = exchange.command();
    if (exchange.status().isError()) {
      return NO_KEY;
    } else if (command.reads()) {
      return keyOf(in, exchange);
    } else if (depth > 0) {
      return NO_KEY;
    }
    switch (command) {
      case SET, ADD, REPLACE, LEASE ->
          concludeIfNull(in, exchange, Kind.SIMPLE, ReplyStatus.NOT_STORED);
      case CAS -> concludeIfNull(in, exchange, Kind.AGGREGATE, ReplyStatus.CONFLICT);
      case DELETE, TOUCH, RELEASE -> concludeIfZero(in, exchange, ReplyStatus.NOT_FOUND);
      case PREPEND -> concludeIfZero(in, exchange, ReplyStatus.NOT_STORED);
      case CUSTOM -> exchange.conclude(kind == Kind.NULL ? ReplyStatus.NOT_FOUND : ReplyStatus.OK);
      default -> expect(kind == Kind.INTEGER, in);
    }
    return NO_KEY;
  }

  private int keyOf(ByteBuf in, KeyValueExchange exchange) {
    Kind kind = header.kind();
    if (depth == 0 && exchange.keys() > 1) {
      expect(kind == Kind.AGGREGATE && header.size() == exchange.keys(), in);
      return NO_KEY;
    }
    expect(kind == Kind.STRING || kind == Kind.NULL, in);
    return kind == Kind.NULL ? NO_KEY : depth == 0 ? 0 : exchange.keys() - (int) left[0];
  }

  private void concludeIfNull(
      ByteBuf in, KeyValueExchange exchange, Kind done, ReplyStatus undone) {
    if (header.kind() != Kind.NULL) {
      expect(header.kind() == done, in);
    } else if (undone.isNormalFor(exchange.command())) {
      exchange.conclude(undone);
    } else {
      exchange.refuse(ReplyStatus.SERVER_ERROR, "nil, so the value was not stored");
    }
  }

  private void concludeIfZero(ByteBuf in, KeyValueExchange exchange, ReplyStatus undone) {
    expect(header.kind() == Kind.INTEGER, in);
    if (in.getByte(in.readerIndex() + 1) == '0') {
      exchange.conclude(undone);
    }
  }

  /** Keeps a request's first error, and returns whether enough of this one has come. */
  private boolean readError(ByteBuf in, KeyValueExchange exchange) {
    boolean bulk = header.kind() == Kind.BULK_ERROR;
    int start = in.readerIndex() + (bulk ? header.length() : 1);
    int length = (int) Math.min(LONGEST_MESSAGE, bulk ? header.size() : header.length() - 3);
    if (start + length > in.writerIndex()) {
      return false;
    } else if (asides == 0 && !exchange.status().isError()) {
      char[] text = new char[length];
      for (int i = 0; i < length; i++) {
        byte next = in.getByte(start + i);
        text[i] = next >= ' ' && next < 127 ? (char) next : '?';
      }
      RedisErrors.refuse(exchange, new String(text), cluster);
    }
    return true;
  }

  private static void expect(boolean fits, ByteBuf in) {
    if (!fits) {
      throw malformed("a reply that does not fit the request", in);
    }
  }

  private static MalformedReplyException malformed(String what, ByteBuf in) {
    return new MalformedReplyException(what, in, in.readerIndex());
  }
}
