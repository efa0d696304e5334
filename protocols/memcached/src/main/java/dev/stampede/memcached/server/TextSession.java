package dev.stampede.memcached.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.keyvalue.items.Item;
import dev.stampede.memcached.server.MemcachedCache.Storage;
import io.netty.buffer.ByteBuf;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** One client's requests in the text protocol, taken a step at a time. For one thread. */
final class TextSession {
  private static final int LONGEST_LINE = 1 << 20;
  private static final String BAD_LINE = "CLIENT_ERROR bad command line format";

  private final MemcachedCache cache;
  private final Queue<String> keysToGet = new ArrayDeque<>();
  private boolean withCas;
  private OptionalLong newExptime = OptionalLong.empty();
  private boolean quiet;
  private @Nullable Storage awaitingValue;
  private long bytesToDiscard;
  private boolean over;

  TextSession(MemcachedCache cache) {
    this.cache = cache;
  }

  /** Whether the client said quit, or sent what cannot be recovered from. */
  boolean isOver() {
    return over;
  }

  /** Writes at most one value or one command's reply. Returns false when it needs more input. */
  boolean step(ByteBuf in, ByteBuf out) {
    if (over) {
      return false;
    } else if (!keysToGet.isEmpty()) {
      writeValue(keysToGet.remove(), out);
      return true;
    } else if (bytesToDiscard > 0) {
      int discarded = (int) Math.min(bytesToDiscard, in.readableBytes());
      in.skipBytes(discarded);
      bytesToDiscard -= discarded;
      return bytesToDiscard == 0;
    }
    return awaitingValue != null ? readValue(awaitingValue, in, out) : readLine(in, out);
  }

  private boolean readLine(ByteBuf in, ByteBuf out) {
    int length = in.bytesBefore((byte) '\n');
    // A binary request may hold no newline, and its sender would wait for ever.
    boolean binary = in.isReadable() && in.getByte(in.readerIndex()) < 0;
    over = binary || (length < 0 ? in.readableBytes() : length) > LONGEST_LINE;
    if (over) {
      writeLine("ERROR", out);
    }
    if (over || length < 0) {
      return false;
    }
    List<String> words = new ArrayList<>();
    StringTokenizer line = new StringTokenizer(in.readString(length + 1, ISO_8859_1), " \r\n");
    while (line.hasMoreTokens()) {
      words.add(line.nextToken());
    }
    quiet = false;
    try {
      reply(words.isEmpty() ? "ERROR" : execute(words.get(0), words.subList(1, words.size())), out);
    } catch (IllegalArgumentException e) {
      reply(BAD_LINE, out);
    }
    return true;
  }

  /** Returns the reply, or nothing when a later step gives it. */
  private String execute(String verb, List<String> arguments) {
    return switch (verb) {
      case "get", "gets" -> beginGet(arguments, verb.equals("gets"));
      case "gat", "gats" -> beginGetAndTouch(arguments, verb.equals("gats"));
      case "set", "add", "replace", "append", "prepend" -> beginStorage(verb, take(arguments, 4));
      case "cas" -> beginStorage(verb, take(arguments, 5));
      case "delete" -> cache.delete(key(take(arguments, 1).get(0)));
      case "touch" ->
          cache.touch(key(take(arguments, 2).get(0)), Integer.parseInt(arguments.get(1)));
      case "incr", "decr" ->
          cache.count(
              key(take(arguments, 2).get(0)),
              Long.parseUnsignedLong(arguments.get(1)),
              verb.equals("incr"));
      case "flush_all" -> {
        take(arguments, 0);
        yield cache.flush();
      }
      case "stats" -> arguments.isEmpty() ? statistics() : "ERROR";
      case "version" -> "VERSION 1.4.0-stampede";
      case "quit" -> {
        over = true;
        yield "";
      }
      default -> "ERROR";
    };
  }

  /** Checks the number of arguments, and notes a {@code noreply} after them. */
  private List<String> take(List<String> arguments, int count) {
    quiet = arguments.size() == count + 1 && arguments.get(count).equals("noreply");
    if (arguments.size() != count && !quiet) {
      throw new IllegalArgumentException();
    }
    return arguments;
  }

  private static String key(String word) {
    if (word.length() > Item.MAX_KEY_LENGTH) {
      throw new IllegalArgumentException();
    }
    return word;
  }

  private String beginGetAndTouch(List<String> arguments, boolean withCas) {
    if (arguments.isEmpty()) {
      return "ERROR";
    }
    long exptime = Integer.parseInt(arguments.get(0));
    String reply = beginGet(arguments.subList(1, arguments.size()), withCas);
    newExptime = OptionalLong.of(exptime);
    return reply;
  }

  private String beginGet(List<String> keys, boolean withCas) {
    newExptime = OptionalLong.empty();
    keysToGet.addAll(keys.stream().map(TextSession::key).toList());
    this.withCas = withCas;
    return keys.isEmpty() ? "ERROR" : "";
  }

  private void writeValue(String key, ByteBuf out) {
    ItemStore.Entry entry =
        newExptime.isPresent() ? cache.getAndTouch(key, newExptime.getAsLong()) : cache.get(key);
    if (entry != null) {
      String cas = withCas ? " " + entry.cas() : "";
      writeLine("VALUE " + key + " " + entry.flags() + " " + entry.value().length + cas, out);
      writeLine("", out.writeBytes(entry.value()));
    }
    if (keysToGet.isEmpty()) {
      writeLine("END", out);
    }
  }

  private String beginStorage(String verb, List<String> arguments) {
    Storage command =
        new Storage(
            verb,
            key(arguments.get(0)),
            Integer.toUnsignedLong(Integer.parseUnsignedInt(arguments.get(1))),
            Integer.parseInt(arguments.get(2)),
            Integer.parseInt(arguments.get(3)),
            verb.equals("cas") ? Long.parseUnsignedLong(arguments.get(4)) : 0);
    if (command.length() < 0) {
      return BAD_LINE;
    } else if (command.length() > MemcachedCache.LARGEST_VALUE) {
      bytesToDiscard = command.length() + 2L;
      if (verb.equals("set")) {
        cache.delete(command.key());
      }
      return MemcachedCache.TOO_LARGE;
    }
    awaitingValue = command;
    return "";
  }

  private boolean readValue(Storage command, ByteBuf in, ByteBuf out) {
    if (in.readableBytes() < command.length() + 2) {
      return false;
    }
    awaitingValue = null;
    byte[] value = new byte[command.length()];
    boolean framed = in.readBytes(value).readShort() == ('\r' << 8 | '\n');
    reply(framed ? cache.store(command, value) : "CLIENT_ERROR bad data chunk", out);
    return true;
  }

  private String statistics() {
    StringBuilder lines = new StringBuilder();
    cache
        .statistics()
        .forEach((name, value) -> lines.append("STAT " + name + " " + value + "\r\n"));
    return lines + "END";
  }

  private void reply(String line, ByteBuf out) {
    if (!quiet && !line.isEmpty()) {
      writeLine(line, out);
    }
  }

  private static void writeLine(String line, ByteBuf out) {
    out.writeCharSequence(line, ISO_8859_1);
    out.writeByte('\r').writeByte('\n');
  }
}
