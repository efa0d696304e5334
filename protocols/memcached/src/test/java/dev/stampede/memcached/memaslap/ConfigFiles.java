package dev.stampede.memcached.memaslap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import dev.stampede.testing.TextParser;
import java.util.List;
import java.util.function.Consumer;

/** memaslap's config file. */
public final class ConfigFiles extends TextParser {
  @Override
  public List<String> samples() {
    return List.of(
        "# caf\u00e9\r\nkey\r\n16 64 0.5\r\n128 64\t.7\r\nValue:\r\n1 1024 1\r\ncmd\r\n0 0.1\r\n1.0 0.9",
        new String("key\r\n64 64 1\r\nprose here\r\ncmd\r\n1 1\r\n".getBytes(UTF_16), ISO_8859_1));
  }

  @Override
  protected Object parse(String text, String name, Consumer<String> warnings) {
    return ConfigFile.parse(text, name, false, warnings);
  }
}
