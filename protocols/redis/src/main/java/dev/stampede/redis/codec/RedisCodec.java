package dev.stampede.redis.codec;

import static dev.stampede.keyvalue.codec.ItemBytes.CRLF;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.keyvalue.codec.ItemBytes;
import dev.stampede.keyvalue.codec.KeyValueCodec;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.KeyValueScanner;
import dev.stampede.keyvalue.codec.LoginStep;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.random.Seeds;
import dev.stampede.redis.plan.CommandTemplate;
import dev.stampede.redis.plan.CommandTemplate.Part;
import dev.stampede.redis.resp.RespWriter;
import io.netty.buffer.ByteBuf;
import java.util.List;

/** Writes each request of the key-value model as the Redis commands that do the same. */
public final class RedisCodec implements KeyValueCodec {
  /** The bit of an exchange's variant that sends it to a server that is importing its slot. */
  public static final int ASKING = 1;

  /** The key of an object's lease. */
  public static final List<Part> LEASE_KEY =
      List.of(new Part.ObjectKey(), new Part.Fixed(":lease"));

  /** Stands for no lifetime in a touch, since PERSIST does not say whether the key was there. */
  private static final int TEN_YEARS_SECONDS = 3_650 * 24 * 60 * 60;

  /** Redis has no such command. The script keeps the key's lifetime, and creates no key. */
  private static final String PREPEND_SCRIPT =
      "local v=redis.call('GETRANGE',KEYS[1],0,-1) if v=='' then return 0 end"
          + " return redis.call('SETRANGE',KEYS[1],0,ARGV[1]..v)";

  /** More than the framing of a word, and than all that a request has beside keys and values. */
  private static final int ROOM_FOR_WORD = 16;

  private static final int ROOM_FOR_COMMANDS = 192;

  private static final byte[] ASK = RespWriter.command("ASKING");
  private static final byte[] UNWATCH = RespWriter.command("UNWATCH");
  private static final byte[] MULTI = RespWriter.command("MULTI");
  private static final byte[] EXEC = RespWriter.command("EXEC");
  private static final byte[] GET = RespWriter.start(2, "GET");
  private static final byte[] WATCH = RespWriter.start(2, "WATCH");
  private static final byte[] DEL = RespWriter.start(2, "DEL");
  private static final byte[] INCR = RespWriter.start(2, "INCR");
  private static final byte[] DECR = RespWriter.start(2, "DECR");
  private static final byte[] EXPIRE = RespWriter.start(3, "EXPIRE");
  private static final byte[] APPEND = RespWriter.start(3, "APPEND");
  private static final byte[] PREPEND = RespWriter.start(5, "EVAL", PREPEND_SCRIPT, "1");
  private static final byte[] MGET = RespWriter.words("MGET");
  private static final byte[] SET = RespWriter.words("SET");
  private static final byte[] GETEX = RespWriter.words("GETEX");
  private static final byte[] EX = RespWriter.words("EX");
  private static final byte[] PERSIST = RespWriter.words("PERSIST");
  private static final byte[] IF_ABSENT = RespWriter.words("NX");
  private static final byte[] IF_PRESENT = RespWriter.words("XX");
  private static final byte[] ALWAYS = {};
  private static final byte[] LEASE_TERMS = RespWriter.words("1", "NX", "EX");

  private final List<CommandTemplate> customs;
  private final boolean cluster;

  /** Redirects are errors unless the workload is aimed at a cluster. */
  public RedisCodec(List<CommandTemplate> customs, boolean cluster) {
    this.customs = customs;
    this.cluster = cluster;
  }

  /** A step of a login, which any reply but an error passes. */
  public static LoginStep loginStep(List<String> words) {
    byte[] command = RespWriter.command(words);
    return (exchange, out) -> {
      exchange.begin(Command.CUSTOM);
      out.writeBytes(command);
    };
  }

  @Override
  public int roomFor(KeyValueExchange exchange) {
    Item item = exchange.item(0);
    int room = ROOM_FOR_COMMANDS;
    for (int key = 0; key < exchange.keys(); key++) {
      room += ROOM_FOR_WORD + exchange.item(key).keyLength();
    }
    Command command = exchange.command();
    if (command == Command.CUSTOM) {
      List<List<Part>> words = customs.get(exchange.custom()).words();
      for (int word = 0; word < words.size(); word++) {
        room += 2 * ROOM_FOR_WORD + length(words.get(word), item, 0);
      }
    } else if (command == Command.GETS) {
      room += item.keyLength();
    } else if (command.extendsValue()) {
      room += item.additionLength();
    } else if (command.stores()) {
      room += item.valueLength();
    }
    return room;
  }

  @Override
  public void write(KeyValueExchange exchange, int tag, ByteBuf out) {
    Item item = exchange.item(0);
    Command command = exchange.command();
    if (command == Command.GETS) {
      // An earlier gets may have had no cas to end its watch.
      out.writeBytes(UNWATCH);
      writeAsking(exchange, out);
      writeKeyed(WATCH, item, out);
    }
    writeAsking(exchange, out);
    switch (command) {
      case GET, GETS -> writeGet(exchange, out);
      case SET -> writeSet(item, ALWAYS, out);
      case ADD -> writeSet(item, IF_ABSENT, out);
      case REPLACE -> writeSet(item, IF_PRESENT, out);
      case CAS -> {
        writeSet(item, ALWAYS, out.writeBytes(MULTI));
        out.writeBytes(EXEC);
      }
      case DELETE -> writeKeyed(DEL, item, out);
      case INCR -> writeKeyed(INCR, item, out);
      case DECR -> writeKeyed(DECR, item, out);
      case TOUCH -> {
        writeKeyed(EXPIRE, item, out);
        writeNumber(item.ttlSeconds() > 0 ? item.ttlSeconds() : TEN_YEARS_SECONDS, out);
      }
      case GAT -> writeGetAndTouch(item, out);
      case APPEND, PREPEND -> {
        writeKeyed(command == Command.APPEND ? APPEND : PREPEND, item, out);
        writeHeader('$', item.additionLength(), out);
        ItemBytes.writeAddition(command, item, out);
        out.writeShort(CRLF);
      }
      case LEASE -> {
        writeHeader('*', 6, out);
        writeWord(LEASE_KEY, item, 0, out.writeBytes(SET));
        writeNumber(exchange.leaseSeconds(), out.writeBytes(LEASE_TERMS));
      }
      case RELEASE -> writeWord(LEASE_KEY, item, 0, out.writeBytes(DEL));
      case CUSTOM -> writeCustom(customs.get(exchange.custom()).words(), item, tag, out);
    }
  }

  @Override
  public KeyValueScanner newScanner() {
    return new RespScanner(cluster);
  }

  /** How many commands a request is. The last one's reply is the request's. */
  static int commandsOf(KeyValueExchange exchange) {
    int asking = exchange.variant() & ASKING;
    return switch (exchange.command()) {
      case GETS -> 3 + 2 * asking;
      case CAS -> 3 + asking;
      default -> 1 + asking;
    };
  }

  private static void writeAsking(KeyValueExchange exchange, ByteBuf out) {
    if ((exchange.variant() & ASKING) != 0) {
      out.writeBytes(ASK);
    }
  }

  private static void writeGet(KeyValueExchange exchange, ByteBuf out) {
    if (exchange.keys() == 1) {
      writeKeyed(GET, exchange.item(0), out);
      return;
    }
    writeHeader('*', 1 + exchange.keys(), out);
    out.writeBytes(MGET);
    for (int key = 0; key < exchange.keys(); key++) {
      writeKey(exchange.item(key), out);
    }
  }

  private static void writeSet(Item item, byte[] condition, ByteBuf out) {
    boolean expires = item.ttlSeconds() > 0;
    writeHeader('*', 3 + (expires ? 2 : 0) + (condition.length > 0 ? 1 : 0), out);
    writeKeyed(SET, item, out);
    writeHeader('$', item.valueLength(), out);
    ItemBytes.writeValue(item, out);
    out.writeShort(CRLF).writeBytes(condition);
    if (expires) {
      writeNumber(item.ttlSeconds(), out.writeBytes(EX));
    }
  }

  private static void writeGetAndTouch(Item item, ByteBuf out) {
    boolean expires = item.ttlSeconds() > 0;
    writeHeader('*', expires ? 4 : 3, out);
    writeKeyed(GETEX, item, out);
    if (expires) {
      writeNumber(item.ttlSeconds(), out.writeBytes(EX));
    } else {
      out.writeBytes(PERSIST);
    }
  }

  private static void writeCustom(List<List<Part>> words, Item item, int tag, ByteBuf out) {
    long seed = Seeds.mix(item.valueOffset(0), tag);
    writeHeader('*', words.size(), out);
    for (int word = 0; word < words.size(); word++) {
      writeWord(words.get(word), item, Seeds.mix(seed, word), out);
    }
  }

  private static void writeWord(List<Part> word, Item item, long seed, ByteBuf out) {
    writeHeader('$', length(word, item, seed), out);
    for (int i = 0; i < word.size(); i++) {
      Part part = word.get(i);
      if (part instanceof Part.Fixed fixed) {
        out.writeCharSequence(fixed.bytes(), ISO_8859_1);
      } else if (part instanceof Part.Drawn drawn) {
        ItemBytes.writeDecimal(draw(drawn, seed, i), out);
      } else if (part instanceof Part.ObjectKey) {
        ItemBytes.writeKey(item, out);
      } else {
        ItemBytes.writeValue(item, out);
      }
    }
    out.writeShort(CRLF);
  }

  private static int length(List<Part> word, Item item, long seed) {
    int length = 0;
    for (int i = 0; i < word.size(); i++) {
      Part part = word.get(i);
      if (part instanceof Part.Fixed fixed) {
        length += fixed.bytes().length();
      } else if (part instanceof Part.Drawn drawn) {
        length += digits(draw(drawn, seed, i));
      } else {
        length += part instanceof Part.ObjectKey ? item.keyLength() : item.valueLength();
      }
    }
    return length;
  }

  private static int draw(Part.Drawn part, long seed, int position) {
    return Math.floorMod(Seeds.mix(seed, position), part.bound());
  }

  private static void writeKeyed(byte[] start, Item item, ByteBuf out) {
    writeKey(item, out.writeBytes(start));
  }

  private static void writeKey(Item item, ByteBuf out) {
    writeHeader('$', item.keyLength(), out);
    ItemBytes.writeKey(item, out);
    out.writeShort(CRLF);
  }

  private static void writeNumber(int number, ByteBuf out) {
    writeHeader('$', digits(number), out);
    ItemBytes.writeDecimal(number, out);
    out.writeShort(CRLF);
  }

  // Most sizes are small, and each write to a buffer has its checks.
  private static void writeHeader(char type, int size, ByteBuf out) {
    int end = ('0' + size % 10) << 16 | CRLF;
    if (size < 10) {
      out.writeInt(type << 24 | end);
    } else if (size < 100) {
      out.writeByte(type).writeInt(('0' + size / 10) << 24 | end);
    } else {
      ItemBytes.writeDecimal(size, out.writeByte(type));
      out.writeShort(CRLF);
    }
  }

  private static int digits(int number) {
    int digits = 1;
    for (int rest = number; rest >= 10; rest /= 10) {
      digits++;
    }
    return digits;
  }
}
