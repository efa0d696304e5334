package dev.stampede.memcached.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.testing.FuzzTarget;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;

/** Datagrams with any headers, in any order. In the input, each follows a byte with its length. */
public final class StrayDatagrams implements FuzzTarget {
  @Override
  public List<String> samples() {
    return Exchanges.CODECS.stream()
        .map(Exchanges::mixedHits)
        .map(reply -> datagram(1, reply.substring(50)) + datagram(0, reply.substring(0, 50)))
        .toList();
  }

  @Override
  public void check(byte[] input) {
    for (MemcachedCodec codec : Exchanges.CODECS) {
      KeyValueExchange exchange = Exchanges.of(Command.GET, 3, Exchanges.MIXED_LENGTH);
      Reassembler reassembler = new Reassembler(codec.newScanner());
      reassembler.beginRequest(Unpooled.buffer());
      try {
        for (ByteBuf in = Unpooled.wrappedBuffer(input); in.isReadable(); ) {
          int length = Math.min(in.readUnsignedByte(), in.readableBytes());
          reassembler.accept(in.readSlice(length), exchange);
          assertThat(reassembler.isComplete() || reassembler.missing() > 0).isTrue();
        }
      } catch (MalformedReplyException e) {
        assertThat(e.getMessage()).matches("[ -~]+");
      }
      assertThat(exchange.hits()).isLessThanOrEqualTo(exchange.keys());
    }
  }

  private static String datagram(int sequence, String payload) {
    return (char) (8 + payload.length()) + "\0\1\0" + (char) sequence + "\0\2\0\0" + payload;
  }
}
