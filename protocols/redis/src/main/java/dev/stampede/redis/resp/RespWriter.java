package dev.stampede.redis.resp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.List;

/** Encodes commands, and parts of them, that are known before the run. */
public final class RespWriter {
  private RespWriter() {}

  public static byte[] command(String... words) {
    return start(words.length, words);
  }

  public static byte[] command(List<String> words) {
    return command(words.toArray(String[]::new));
  }

  /** The start of a command that has so many words in all. */
  public static byte[] start(int count, String... first) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(("*" + count + "\r\n").getBytes(UTF_8));
    out.writeBytes(words(first));
    return out.toByteArray();
  }

  /** Words of a command that has been started. */
  public static byte[] words(String... words) {
    StringBuilder text = new StringBuilder();
    for (String word : words) {
      text.append('$').append(word.getBytes(UTF_8).length).append("\r\n");
      text.append(word).append("\r\n");
    }
    return text.toString().getBytes(UTF_8);
  }
}
