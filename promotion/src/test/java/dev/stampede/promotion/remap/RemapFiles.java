package dev.stampede.promotion.remap;

import dev.stampede.testing.TextParser;
import java.util.List;
import java.util.function.Consumer;

/** Traffic Server's remap.config. */
public final class RemapFiles extends TextParser {
  @Override
  public List<String> samples() {
    return List.of(
        "\u00ef\u00bb\u00bfmap http://a.test:81/x https://[::1]/ \\\r\n @plugin=cache_promote.so"
            + " @pparam=--policy=lru @pparam=--hits=2 @pparam=--bytes=9 \\\r\n# off\r\n"
            + " @pparam=--buckets=100 @pparam=--label=\"a b\" @pparam=--internal-enabled\r\n",
        ".include x\nregex_map a b\nmap / http://b/ @action=deny @plugin=cache_promote.so"
            + " @pparam=--policy=chance @pparam=--sample=5% @pparam=--stats-enable-with-id=s");
  }

  @Override
  protected Object parse(String text, String name, Consumer<String> warnings) {
    return RemapReader.parse(text, name, warnings).rules();
  }
}
