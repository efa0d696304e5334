package dev.stampede.results.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.results.Json;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PageTest {
  private static final String DATA = "<script id=\"data\" type=\"application/json\">";

  @Property(seed = "7", tries = 60)
  void anyTextReachesTheScriptWholeAndAddsNoTag(@ForAll("texts") String text) throws IOException {
    String html = Page.RUN.html(text, List.of(text));

    int start = html.indexOf(DATA) + DATA.length();
    assertThat(
            Json.MAPPER.readTree(html.substring(start, html.indexOf('<', start))).get(0).asText())
        .isEqualTo(text);
    assertThat(tagsIn(html)).isEqualTo(tagsIn(Page.RUN.html("", List.of())));
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "</script>", "</title>", "<!--", "<b>", "\"", "\\", "%s", "&lt;", "\u2028", "é")
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }

  private static long tagsIn(String html) {
    return html.chars().filter(c -> c == '<').count();
  }
}
