package dev.stampede.memcached;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Answers a warm-up's gets and sets in all three protocols. It forgets everything now and then, so
 * there are misses as well as hits. Any thread may call it.
 */
final class WarmupReplies {
  static final int MOST_OBJECTS = 2_048;

  private static final int BINARY_HEADER = 24;
  private static final int BINARY_GET = 0x00;
  private static final int BINARY_SET = 0x01;
  private static final int BINARY_NO_OP = 0x0a;

  private final Map<String, String> objects = new ConcurrentHashMap<>();

  /** Answers all of the requests in a buffer, which must be whole. */
  void answer(ByteBuffer requests, ByteArrayOutputStream reply) {
    while (requests.hasRemaining()) {
      boolean binary = requests.get(requests.position()) < 0;
      reply.writeBytes(binary ? answerBinary(requests) : answerLine(requests).getBytes(ISO_8859_1));
    }
  }

  private String answerLine(ByteBuffer in) {
    String[] words = line(in).split(" ", -1);
    return switch (words[0]) {
      case "set", "ms" -> {
        store(words[1], line(in));
        yield words[0].equals("set") ? "STORED\r\n" : "HD\r\n";
      }
      case "get" -> {
        StringBuilder hits = new StringBuilder();
        for (int i = 1; i < words.length; i++) {
          String value = objects.get(words[i]);
          if (value != null) {
            hits.append("VALUE " + words[i] + " 0 " + value.length() + "\r\n" + value + "\r\n");
          }
        }
        yield hits + "END\r\n";
      }
      case "mg" -> {
        boolean quiet = words[words.length - 1].equals("q");
        String value = objects.get(words[1]);
        if (value == null) {
          yield quiet ? "" : "EN\r\n";
        }
        yield "VA " + value.length() + (quiet ? " k" + words[1] : "") + "\r\n" + value + "\r\n";
      }
      default -> "MN\r\n";
    };
  }

  private byte[] answerBinary(ByteBuffer in) {
    int start = in.position();
    int opcode = in.get(start + 1);
    int keyLength = in.getShort(start + 2);
    int extras = in.get(start + 4);
    int opaque = in.getInt(start + 12);
    String key = text(in.position(start + BINARY_HEADER + extras), keyLength);
    String sent = text(in, in.getInt(start + 8) - extras - keyLength);
    if (opcode == BINARY_SET) {
      store(key, sent);
    }
    if (opcode == BINARY_SET || opcode == BINARY_NO_OP) {
      return binaryReply(opcode, 0, opaque, "", "");
    }
    String value = objects.get(key);
    if (value == null) {
      return opcode == BINARY_GET ? binaryReply(opcode, 1, opaque, "", "") : new byte[0];
    }
    return binaryReply(opcode, 0, opaque, opcode == BINARY_GET ? "" : key, value);
  }

  private static byte[] binaryReply(int opcode, int status, int opaque, String key, String value) {
    byte[] body = (key + value).getBytes(ISO_8859_1);
    return ByteBuffer.allocate(BINARY_HEADER + body.length)
        .putInt(0x81 << 24 | opcode << 16 | key.length())
        .putInt(status)
        .putInt(body.length)
        .putInt(opaque)
        .putLong(0)
        .put(body)
        .array();
  }

  private void store(String key, String value) {
    if (objects.size() >= MOST_OBJECTS) {
      objects.clear();
    }
    objects.put(key, value);
  }

  private static String line(ByteBuffer in) {
    int end = in.position();
    while (in.get(end) != '\r') {
      end++;
    }
    String line = text(in, end - in.position());
    in.position(end + 2);
    return line;
  }

  private static String text(ByteBuffer in, int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return new String(bytes, ISO_8859_1);
  }
}
