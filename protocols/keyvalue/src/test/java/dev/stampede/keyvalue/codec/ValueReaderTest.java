package dev.stampede.keyvalue.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.codec.KeyReply.Finding;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.PlainTraffic;
import dev.stampede.keyvalue.items.SharedKeys;
import dev.stampede.keyvalue.items.ValueContent;
import dev.stampede.keyvalue.replay.StoredValues;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ValueReaderTest {
  @Property(seed = "21", tries = 300)
  void aValueWithAdditionsIsVerifiedHoweverItIsSplit(
      @ForAll ValueContent content,
      @ForAll @IntRange(min = 0, max = 3) int prepends,
      @ForAll @IntRange(min = 0, max = 3) int appends,
      @ForAll @IntRange(min = 1, max = 30) int piece) {
    KeyValueExchange get = get(content);
    ByteBuf value = Unpooled.wrappedBuffer(new byte[64]).clear();
    for (int i = 0; i < prepends; i++) {
      ItemBytes.writeAddition(Command.PREPEND, get.item(0), value);
    }
    ItemBytes.writeValue(get.item(0), value);
    for (int i = 0; i < appends; i++) {
      ItemBytes.writeAddition(Command.APPEND, get.item(0), value);
    }
    ByteBuf corrupt =
        value.copy().setByte(4 * prepends + 19, '!' ^ value.getByte(4 * prepends + 19));

    assertThat(read(get, value.copy(), piece)).isEqualTo(Finding.CURRENT);
    assertThat(read(get, corrupt, piece)).isEqualTo(Finding.WRONG_BYTES);
    assertThat(read(get, value.copy(0, value.readableBytes() - 1), piece))
        .isEqualTo(Finding.WRONG_LENGTH);
    assertThat(read(get, value.writeInt(0), piece)).isEqualTo(Finding.WRONG_LENGTH);
  }

  @Property(seed = "22")
  void aReplayedValueIsHeldToItsKeysLastStore(
      @ForAll @IntRange(min = 1, max = 40) int length,
      @ForAll @IntRange(max = 39) int spoilt,
      @ForAll @IntRange(min = 1, max = 30) int piece) {
    KeyValueExchange get = new KeyValueExchange(1).begin(Command.GET);
    Item item = get.nextItem().identify(new byte[] {'k'}, 7, length, ValueContent.TEXT);
    StoredValues stored = new StoredValues();
    stored.chooseNext(7, item);
    ByteBuf value = Unpooled.wrappedBuffer(new byte[64]).clear();
    ItemBytes.writeValue(item, value);
    stored.stored(7, item);
    get.addKey(stored.expect(7, item.identify(new byte[] {'k'}, 7, 0, ValueContent.TEXT)));

    assertThat(value.toString(US_ASCII)).matches("[1-9]\\d{0,17}|\\d .*");
    assertThat(read(get, value.copy(), piece)).isEqualTo(Finding.CURRENT);
    assertThat(read(get, value.copy().setByte(spoilt % length, '!'), piece))
        .isEqualTo(Finding.WRONG_BYTES);
    assertThat(read(get, value.writeByte('0'), piece)).isEqualTo(Finding.WRONG_LENGTH);
    stored.unanswered(7);
    stored.stored(7, item);
    assertThat(stored.expect(7, item)).isFalse();
  }

  @Test
  void aValueThatAnAppendCreatedIsNotJudged() {
    assertThat(read(get(ValueContent.TEXT), Unpooled.copiedBuffer(">>>>", US_ASCII), 3))
        .isEqualTo(Finding.FOUND);
  }

  private static KeyValueExchange get(ValueContent content) {
    String fields =
        "keyspace: {keys: 9}, mix: {append: 1}, append_size: 4, value_size: 20, values: " + content;
    KeyValueExchange get = new KeyValueExchange(1).begin(Command.GET);
    new SharedKeys(PlainTraffic.of(fields).settings(), 0, 1, new SplittableRandom(1))
        .chooseStored(get.nextItem());
    get.addKey(true);
    return get;
  }

  private static Finding read(KeyValueExchange get, ByteBuf value, int piece) {
    get.forgetReply();
    ValueReader reader = new ValueReader();
    reader.begin(get, get.claim(0), value.readableBytes());
    while (value.isReadable()) {
      reader.read(value.readSlice(Math.min(piece, value.readableBytes())), get);
    }
    value.release();
    return get.answer(0).finding();
  }
}
