package dev.stampede.memcached.codec;

import static dev.stampede.memcached.codec.Exchanges.TEXT;
import static dev.stampede.memcached.codec.Exchanges.hit;
import static dev.stampede.memcached.codec.Exchanges.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.codec.KeyReply.Finding;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.memcached.codec.Reassembler.Ordering;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ReassemblerTest {
  @Property(seed = "11211")
  void readsTheSpecifiedFramingInAnyOrderAndWithDuplicates(
      @ForAll @IntRange(min = 20, max = 1392) int piece, @ForAll long seed) {
    KeyValueExchange exchange = Exchanges.of(Command.GET, 3, 300);
    List<String> datagrams =
        message(current(exchange, 0) + current(exchange, 2) + "END\r\n", piece);
    Random random = new Random(seed);
    datagrams.add(datagrams.get(random.nextInt(datagrams.size())));
    Collections.shuffle(datagrams, random);
    Reassembler reassembler = begun();

    assertThat(feed(reassembler, datagrams, exchange)).contains(Ordering.OUT_OF_ORDER);
    assertThat(reassembler.isComplete()).isTrue();
    assertThat(Exchanges.findings(exchange))
        .containsExactly(Finding.CURRENT, Finding.MISSING, Finding.CURRENT);
  }

  @Test
  void readsAMessageForEachValueAfterAnEmptyOneAsMemcachedSendsThem() {
    KeyValueExchange exchange = Exchanges.of(Command.GET, 3, 3000);
    List<String> datagrams = new ArrayList<>(List.of(header(1, 0, 0)));
    datagrams.addAll(message(current(exchange, 1), 1392));
    Reassembler reassembler = begun();

    assertThat(feed(reassembler, datagrams, exchange)).containsOnly(Ordering.IN_ORDER);
    assertThat(reassembler.isComplete()).isFalse();
    assertThat(feed(reassembler, message(current(exchange, 2) + "END\r\n", 1392), exchange))
        .containsOnly(Ordering.IN_ORDER);
    assertThat(reassembler.isComplete()).isTrue();
    assertThat(Exchanges.findings(exchange))
        .containsExactly(Finding.MISSING, Finding.CURRENT, Finding.CURRENT);
  }

  @Test
  void aValueThatTheEndOvertookStillCounts() {
    KeyValueExchange exchange = Exchanges.of(Command.GET, 2, 10);
    Reassembler reassembler = begun();
    feed(reassembler, message(current(exchange, 1) + "END\r\n", 1392), exchange);

    assertThat(feed(reassembler, message(current(exchange, 0), 1392), exchange))
        .containsExactly(Ordering.OUT_OF_ORDER);
    assertThat(exchange.hits()).isEqualTo(2);
  }

  @Test
  void aPieceThatOvertookAnotherValueIsNotTakenForCorruption() {
    KeyValueExchange exchange = Exchanges.of(Command.GET, 2, 3000);
    List<String> datagrams = message(current(exchange, 0), 1392);
    datagrams.addAll(message(current(exchange, 1) + "END\r\n", 1392));
    datagrams.add(1, datagrams.remove(4));

    feed(begun(), datagrams, exchange);

    assertThat(Exchanges.findings(exchange)).containsOnly(Finding.FOUND);
  }

  @Test
  void countsTheDatagramsThatAreMissing() {
    KeyValueExchange exchange = Exchanges.of(Command.GET, 1, 6000);
    List<String> datagrams = message(current(exchange, 0) + "END\r\n", 1392);
    Reassembler reassembler = begun();

    feed(reassembler, List.of(datagrams.get(0), datagrams.get(2), datagrams.get(4)), exchange);

    assertThat(reassembler.isComplete()).isFalse();
    assertThat(reassembler.missing()).isEqualTo(2);
  }

  @Test
  void passesOverAReplyToAnEarlierRequest() {
    Reassembler reassembler = begun();

    assertThat(
            feed(
                reassembler, List.of(header(0, 0, 1) + "END\r\n"), Exchanges.of(Command.GET, 1, 1)))
        .containsExactly(Ordering.OUT_OF_ORDER);
    assertThat(reassembler.isComplete()).isFalse();
  }

  private static Reassembler begun() {
    Reassembler reassembler = new Reassembler(TEXT.newScanner());
    reassembler.beginRequest(Unpooled.wrappedBuffer(new byte[8]).clear());
    return reassembler;
  }

  private static String current(KeyValueExchange exchange, int index) {
    return hit(TEXT, exchange.item(index), value(exchange.item(index), 0));
  }

  private static List<String> message(String text, int piece) {
    int total = (text.length() + piece - 1) / piece;
    List<String> datagrams = new ArrayList<>();
    for (int i = 0; i < total; i++) {
      datagrams.add(
          header(1, i, total)
              + text.substring(i * piece, Math.min(text.length(), (i + 1) * piece)));
    }
    return datagrams;
  }

  private static String header(int id, int sequence, int total) {
    return new String(new char[] {0, (char) id, 0, (char) sequence, 0, (char) total, 0, 0});
  }

  private static List<Ordering> feed(
      Reassembler reassembler, List<String> datagrams, KeyValueExchange exchange) {
    return datagrams.stream()
        .map(datagram -> reassembler.accept(Exchanges.bytes(datagram), exchange))
        .toList();
  }
}
