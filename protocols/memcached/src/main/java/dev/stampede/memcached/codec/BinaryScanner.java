package dev.stampede.memcached.codec;

import static dev.stampede.memcached.codec.BinaryCodec.HEADER_LENGTH;

import dev.stampede.keyvalue.codec.ItemBytes;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import io.netty.buffer.ByteBuf;

/** Reads replies in the binary protocol. */
final class BinaryScanner extends KeyValueScanner {
  private static final int REPLY_MAGIC = 0x81;
  private static final int LONGEST_ERROR = 1024;
  private static final byte[] CONNECTION_LIMIT =
      ItemBytes.ascii(LineScanner.CONNECTION_LIMIT + "\r\n");

  @Override
  protected Next readHeader(ByteBuf in, KeyValueExchange exchange) {
    int start = in.readerIndex();
    if (in.isReadable() && in.getUnsignedByte(start) != REPLY_MAGIC) {
      return readConnectionLimit(in, exchange);
    }
    if (in.readableBytes() < HEADER_LENGTH) {
      return Next.REST_OF_HEADER;
    }
    int keyLength = in.getUnsignedShort(start + 2);
    int keyStart = start + HEADER_LENGTH + in.getUnsignedByte(start + 4);
    int code = in.getUnsignedShort(start + 6);
    long end = start + HEADER_LENGTH + in.getUnsignedInt(start + 8);
    int valueStart = keyStart + keyLength;
    long length = end - valueStart;
    if (keyLength > Item.MAX_KEY_LENGTH
        || length < 0
        || length > (code == 0 ? LONGEST_VALUE : LONGEST_ERROR)) {
      throw new MalformedReplyException("a binary reply with impossible lengths", in, start);
    }
    if (in.getInt(start + 12) != exchange.opaque()) {
      throw new MalformedReplyException("a binary reply to another request", in, start);
    }
    // An error's body is its text, which is read together with the header.
    if (in.writerIndex() < (code == 0 ? valueStart : end)) {
      return Next.REST_OF_HEADER;
    }

    boolean get = exchange.command().reads();
    boolean closing = in.getUnsignedByte(start + 1) == BinaryCodec.NO_OP;
    boolean last = !get || exchange.keys() == 1 || closing;
    if (code != 0) {
      ReplyStatus status = status(code, exchange.command());
      if (!status.isNormalFor(exchange.command())) {
        String text = ItemBytes.printable(in, valueStart, (int) end);
        exchange.refuse(
            status.isError() ? status : ReplyStatus.SERVER_ERROR,
            "status 0x" + Integer.toHexString(code) + " " + text);
      } else if (!get) {
        exchange.conclude(status);
      }
      in.readerIndex((int) end);
      return last || status.spoilsConnection() ? Next.NOTHING : Next.HEADER;
    }
    if (get && !closing) {
      int index = last ? exchange.claim(0) : exchange.claim(in, keyStart, keyLength);
      value.begin(exchange, index, (int) length);
      exchange.item(index).casToken(in.getLong(start + BinaryCodec.TOKEN_OFFSET));
    } else {
      value.beginSkipping((int) length);
    }
    in.readerIndex(valueStart);
    return last ? Next.LAST_VALUE : Next.VALUE;
  }

  @Override
  protected boolean readValueEnd(ByteBuf in) {
    return true;
  }

  private static Next readConnectionLimit(ByteBuf in, KeyValueExchange exchange) {
    int start = in.readerIndex();
    int available = Math.min(in.readableBytes(), CONNECTION_LIMIT.length);
    for (int i = 0; i < available; i++) {
      if (in.getByte(start + i) != CONNECTION_LIMIT[i]) {
        throw new MalformedReplyException("not a reply in memcached's binary protocol", in, start);
      }
    }
    if (available < CONNECTION_LIMIT.length) {
      return Next.REST_OF_HEADER;
    }
    in.skipBytes(available);
    exchange.refuse(ReplyStatus.CONNECTION_LIMIT, LineScanner.CONNECTION_LIMIT);
    return Next.NOTHING;
  }

  private static ReplyStatus status(int code, Command command) {
    return switch (code) {
      case 0x01 -> command == Command.REPLACE ? ReplyStatus.NOT_STORED : ReplyStatus.NOT_FOUND;
      case 0x02 -> command == Command.CAS ? ReplyStatus.CONFLICT : ReplyStatus.NOT_STORED;
      case 0x03 -> ReplyStatus.TOO_LARGE;
      case 0x05 -> ReplyStatus.NOT_STORED;
      case 0x06 -> ReplyStatus.NOT_NUMERIC;
      case 0x04, 0x81 -> ReplyStatus.REJECTED;
      case 0x20, 0x21 -> ReplyStatus.UNAUTHENTICATED;
      default -> ReplyStatus.SERVER_ERROR;
    };
  }
}
