package dev.stampede.memcached.codec;

import static dev.stampede.memcached.codec.Exchanges.binary;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.testing.Parser;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A reply, read in each protocol as the answer to each kind of request. Where it is one, the same
 * pieces must also give the same as datagrams.
 */
public final class MemcachedReplies extends Parser {
  @Override
  public List<String> samples() {
    List<String> samples =
        new ArrayList<>(
            List.of(
                "STORED\r\n",
                "NOT_FOUND\r\n",
                "42\r\n",
                "HD\r\n",
                "NS\r\n",
                "EX\r\n",
                "EXISTS\r\n",
                "VA 0 c18446744073709551615 W\r\n\r\n",
                "VA 2 X Z\r\nab\r\n",
                "EN\r\nSERVER_ERROR out of memory\r\nMN\r\n",
                "SERVER_ERROR backend failure\r\nEND\r\n",
                "ERROR Too many open connections\r\n",
                "CLIENT_ERROR unauthenticated\r\n",
                binary(0, 1, "", "", "Not found"),
                binary(5, 0, "", "", "\0\0\0\0\0\0\0\1")));
    Exchanges.CODECS.forEach(codec -> samples.add(Exchanges.mixedHits(codec)));
    return samples;
  }

  @Override
  protected String read(List<byte[]> pieces) {
    StringBuilder seen = new StringBuilder();
    for (MemcachedCodec codec : Exchanges.CODECS) {
      seen.append(read(pieces, codec, Command.GET, 3));
      for (Command command : EnumSet.range(Command.SET, Command.GAT)) {
        seen.append(read(pieces, codec, command, 1));
      }
    }
    return seen.toString();
  }

  private static String read(List<byte[]> pieces, MemcachedCodec codec, Command command, int keys) {
    KeyValueExchange exchange = Exchanges.of(command, keys, Exchanges.MIXED_LENGTH);
    KeyValueScanner scanner = codec.newScanner();
    ByteBuf in = Unpooled.buffer();
    boolean complete = false;
    try {
      for (byte[] piece : pieces) {
        in.discardReadBytes().writeBytes(piece);
        complete = complete || scanner.scan(in, exchange);
      }
    } catch (MalformedReplyException e) {
      assertThat(e.getMessage()).matches("[ -~]+");
      return "malformed\n";
    }
    if (!complete) {
      return "incomplete\n";
    } else if (!in.isReadable()) {
      KeyValueExchange again = Exchanges.of(command, keys, Exchanges.MIXED_LENGTH);
      readDatagrams(pieces, codec, again);
      assertThat(describe(again)).isEqualTo(describe(exchange));
    }
    return describe(exchange) + in.readableBytes() + " left\n";
  }

  private static void readDatagrams(
      List<byte[]> pieces, MemcachedCodec codec, KeyValueExchange exchange) {
    Reassembler reassembler = new Reassembler(codec.newScanner());
    reassembler.beginRequest(Unpooled.buffer());
    for (int i = 0; i < pieces.size(); i++) {
      assertThat(reassembler.isComplete()).isFalse();
      ByteBuf datagram = Unpooled.buffer().writeShort(reassembler.requestId());
      datagram.writeShort(i).writeShort(pieces.size()).writeShort(0).writeBytes(pieces.get(i));
      reassembler.accept(datagram, exchange);
    }
    assertThat(reassembler.isComplete()).isTrue();
  }

  private static String describe(KeyValueExchange exchange) {
    return List.of(
            exchange.status(),
            exchange.message(),
            exchange.hits(),
            exchange.answer(0).lease(),
            exchange.item(0).casToken(),
            Exchanges.findings(exchange))
        + IntStream.range(0, exchange.keys())
            .mapToObj(i -> exchange.answer(i).difference(exchange.item(i)))
            .toList()
            .toString();
  }
}
