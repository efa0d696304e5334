package dev.stampede.memcached.codec;

import static dev.stampede.memcached.codec.Exchanges.BINARY;
import static dev.stampede.memcached.codec.Exchanges.CODECS;
import static dev.stampede.memcached.codec.Exchanges.META;
import static dev.stampede.memcached.codec.Exchanges.TEXT;
import static dev.stampede.memcached.codec.Exchanges.binary;
import static dev.stampede.memcached.codec.Exchanges.bytes;
import static dev.stampede.memcached.codec.Exchanges.end;
import static dev.stampede.memcached.codec.Exchanges.hit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import io.netty.buffer.ByteBuf;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorRepliesTest {
  @Test
  void notStoredIsAnErrorToASetAndNotToAnAdd() {
    List<String> replies = List.of("NOT_STORED\r\n", "NS\r\n", binary(1, 5, "", "", "Not stored."));
    for (int i = 0; i < CODECS.size(); i++) {
      KeyValueExchange set = answer(CODECS.get(i), Command.SET, replies.get(i));

      assertThat(set.status()).isEqualTo(ReplyStatus.SERVER_ERROR);
      assertThat(set.message()).containsAnyOf("NOT_STORED", "NS", "Not stored");
      assertThat(answer(CODECS.get(i), Command.ADD, replies.get(i)).status())
          .isEqualTo(ReplyStatus.NOT_STORED);
    }
  }

  @ParameterizedTest
  @CsvSource({"SET, 1", "SET, 2", "GET, 5", "DELETE, 2"})
  void aBinaryStatusThatMakesNoSenseForItsCommandIsAnError(Command command, int status) {
    assertThat(answer(BINARY, command, binary(0, status, "", "", "no")).status().isError())
        .isTrue();
  }

  @Test
  void theConnectionLimitIsUnderstoodInEveryProtocol() {
    for (MemcachedCodec codec : CODECS) {
      KeyValueExchange get = answer(codec, Command.GET, "ERROR Too many open connections\r\n");

      assertThat(get.status()).isEqualTo(ReplyStatus.CONNECTION_LIMIT);
      assertThat(get.message()).isEqualTo("ERROR Too many open connections");
    }
  }

  /** In a layout, v is the next key's value, e an error in its place, and a dot the reply's end. */
  @ParameterizedTest
  @CsvSource({
    "backend failure, evv.",
    "backend failure, vev.",
    "backend failure, vve.",
    "backend failure, eee.",
    "no route, evv.",
    "no route, vve.",
    "out of memory writing get response, e",
    "out of memory writing get response, ve",
    "Connection refused, e"
  })
  void theReplyAfterAFailedMultiGetGoesToItsOwnRequest(String words, String layout) {
    for (MemcachedCodec codec : layout.endsWith(".") ? List.of(TEXT, META) : List.of(TEXT)) {
      for (int step : new int[] {1, 7, 1_000}) {
        KeyValueExchange failed = Exchanges.of(Command.GET, 3, 5);
        // It also asks for the first one's second key, which must not be taken for its own hit.
        KeyValueExchange next = Exchanges.of(Command.GET, 2, 5);
        next.item(0).identify(7, 99, 20, 5);
        String replies = reply(codec, failed, words, layout);

        read(codec, replies + hit(codec, next.item(0), "hello") + end(codec), step, failed, next);

        assertThat(failed.message()).isEqualTo("SERVER_ERROR " + words);
        assertThat(next.status()).isEqualTo(ReplyStatus.OK);
        assertThat(List.of(next.answer(0).isHit(), next.answer(1).isHit()))
            .containsExactly(true, false);
      }
    }
  }

  @Test
  void theRestOfAFailedReplyIsPassedOverWhenNothingElseWasAskedAndThenExpected() {
    KeyValueScanner scanner = TEXT.newScanner();
    KeyValueExchange get = Exchanges.of(Command.GET, 3, 5);
    ByteBuf in = bytes(reply(TEXT, get, "no route", "eev."));

    assertThat(scanner.scan(in, get)).isTrue();
    assertThat(scanner.skipUnasked(in)).isTrue();
    assertThat(in.isReadable() || scanner.isMidReply()).isFalse();
    assertThat(scanner.skipUnasked(bytes("END\r\n"))).isFalse();

    get.forgetReply();
    assertThat(scanner.scan(in.readerIndex(0), get)).isTrue();
    assertThat(in.isReadable()).isFalse();
  }

  private static String reply(
      MemcachedCodec codec, KeyValueExchange get, String words, String layout) {
    StringBuilder reply = new StringBuilder();
    for (int i = 0; i < layout.length(); i++) {
      reply.append(
          switch (layout.charAt(i)) {
            case 'v' -> hit(codec, get.item(i), "hello");
            case 'e' -> "SERVER_ERROR " + words + "\r\n";
            default -> end(codec);
          });
    }
    return reply.toString();
  }

  private static KeyValueExchange answer(MemcachedCodec codec, Command command, String reply) {
    KeyValueExchange exchange = Exchanges.of(command, 1, 5);
    read(codec, reply, 1, exchange);
    return exchange;
  }

  /** Offers the bytes so many at a time. The last exchange has to end with the last byte. */
  private static void read(
      MemcachedCodec codec, String replies, int step, KeyValueExchange... exchanges) {
    KeyValueScanner scanner = codec.newScanner();
    ByteBuf in = bytes(replies).writerIndex(0);
    for (KeyValueExchange exchange : exchanges) {
      while (!scanner.scan(in, exchange)) {
        assertThat(in.isWritable()).as("more is to come").isTrue();
        in.writerIndex(Math.min(in.capacity(), in.writerIndex() + step));
      }
    }
    assertThat(in.readerIndex()).isEqualTo(replies.length());
  }
}
