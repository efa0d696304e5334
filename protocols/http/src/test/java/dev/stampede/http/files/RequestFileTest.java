package dev.stampede.http.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Tree;
import dev.stampede.document.Trees;
import dev.stampede.document.Yaml;
import dev.stampede.document.YamlWriter;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.RequestOrder;
import dev.stampede.http.plan.ResolvedRequest;
import dev.stampede.http.plan.Template;
import dev.stampede.http.wire.RequestBytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestFileTest {
  private static final String BASE = "url: 'http://127.0.0.1:1/v1/'";
  private static final String HAR =
      """
      {"log": {"version": "1.2", "pages": [], "entries": [
        {"request": {"method": "GET", "url": "https://shop.test/a?q={n}#top", "headers": [
          {"name": ":authority", "value": "shop.test"}, {"name": ":path", "value": "/a"},
          {"name": "cookie", "value": "a=hush"}, {"name": "cookie", "value": "b=2"},
          {"name": "x-home", "value": "${HOME}"}, {"name": "te", "value": "trailers"}]},
         "response": {"content": {"text": "x"}}},
        {"request": {"method": "GET", "url": "data:image/png;base64,AAAA"}},
        {"request": {"method": "GET", "url": "wss://shop.test/live"}},
        {"_fromCache": "memory", "request": {"method": "GET", "url": "https://shop.test/b"}},
        {"request": {"method": "POST", "url": "http://api.test:81/c",
          "headers": [{"name": "Content-Length", "value": "7"}], "cookies": [{"name": "c", "value": "hush"}],
          "postData": {"mimeType": "application/json", "text": "{n} {n}"}}}]}}
      """;

  @TempDir Path directory;

  @Test
  void vegetasTwoFormatsGiveTheSameRequests() throws IOException {
    Files.writeString(directory.resolve("body.txt"), "hi");
    String lines =
        "# a\nGET http://a.test/x\nX-A: 1\nX-A: 2\n\nPUT http://b.test:81/y\n@body.txt\n";
    String json =
        """
        {"method":"GET","url":"http://a.test/x","header":{"X-A":["1","2"]}}
        {"method":"PUT","url":"http://b.test:81/y","body":"aGk="}
        """;

    assertThat(read(json, "")).isEqualTo(read(lines, ""));
    assertThat(sent(read(lines, "")))
        .containsExactly(
            "a.test:80 GET /x HTTP/1.1|Host: a.test|X-A: 1, 2|",
            "b.test:81 PUT /y HTTP/1.1|Host: b.test:81|Content-Length: 2|hi");
  }

  @Test
  void aHarGoesToTheBaseUrlWithItsHostsAndItsTextUnchanged() throws IOException {
    HttpTraffic traffic = read(HAR, BASE);

    assertThat(sent(traffic))
        .containsExactly(
            "127.0.0.1:1 GET /v1/a?q={n} HTTP/1.1|Host: shop.test|cookie: a=hush; b=2|x-home: ${HOME}|",
            "127.0.0.1:1 POST /v1/c HTTP/1.1|Host: api.test:81|Cookie: c=hush|"
                + "Content-Type: application/json|Content-Length: 7|{n} {n}");
    assertThat(String.join("\n", traffic.fileNotes()))
        .contains("list:2: A request is sent without", "list:7: A request for a data:")
        .contains("list:8: A request for a WebSocket", "list:9: A request that the browser's own");
  }

  @Test
  void aBinaryBodyAsChromiumSavesItKeepsItsBytes() throws IOException {
    String entry =
        """
        {"request": {"method": "PUT", "url": "http://h/", "bodySize": 5,
          "headers": [{"name": "content-length", "value": "%d"}],
          "postData": {"mimeType": "", "text": "\\u0000\\u00ff\\u0080"}}}""";
    String har = "{\"log\": {\"entries\": [%s, %s]}}";

    HttpTraffic traffic = read(har.formatted(entry.formatted(3), entry.formatted(5)), BASE);

    assertThat(traffic.requests())
        .extracting(request -> HexFormat.of().formatHex(request.body().bytes()))
        .containsExactly("00ff80", "00c3bfc280");
    assertThat(traffic.fileNotes()).isEmpty();
  }

  @Test
  void aPlanNeedsTheFileNoMoreAndSavesNoCredential() throws IOException {
    HttpTraffic traffic = read(HAR, BASE);

    assertThat(YamlWriter.write(traffic))
        .contains("${STAMPEDE_COOKIE}", "${STAMPEDE_COOKIE_2}")
        .doesNotContain("hush", "request_file");
    assertThat(travelled(traffic)).isEqualTo(traffic);
  }

  @Test
  void theLargestFileThatIsTakenCanTravel() throws IOException {
    String target = "PUT /a\nCookie: 1\nX-Token: 2\n";

    assertThat(travelled(read(target.repeat(19_000), BASE)).requests()).hasSize(19_000);
    assertThatThrownBy(() -> read(target.repeat(19_001), BASE))
        .hasMessageContaining("list:57001: the requests up to here are more than a plan can hold");
  }

  @Test
  void aSpreadsheetsCsvGivesTheSameWeights() throws IOException {
    HttpTraffic plain = read("name,url,weight\nthe home,\"/a,b\",90\n,/c,0.5\n", BASE);
    Files.writeString(
        directory.resolve("list"),
        "sep=;\r\nName;URL;Weight;\r\nthe home;/a,b;90%;\r\n;;;\r\n;/c;0,5;\r\n",
        UTF_16);

    assertThat(bind(BASE)).isEqualTo(plain);
    assertThat(plain.order()).isEqualTo(RequestOrder.WEIGHTED);
    assertThat(plain.resolved()).extracting(ResolvedRequest::weight).containsExactly(90.0, 0.5);
    assertThat(plain.requestNames()).containsExactly("the home");
  }

  @Test
  void theSectionsHeadersReplaceTheFilesAndWholeUrlsBesidePathsKeepTheirServers()
      throws IOException {
    assertThat(sent(read("GET /a\nx-a: old\nhttp://b.test/b\n", BASE + ", headers: {X-A: new}")))
        .containsExactly(
            "127.0.0.1:1 GET /v1/a HTTP/1.1|Host: 127.0.0.1:1|X-A: new|",
            "b.test:80 GET /b HTTP/1.1|Host: b.test|X-A: new|");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          http://h/a|/b! list:2: "/b" names no server
          http://h/a||ftp://h/b! list:3: a URL must start with http
          http://h/a 90! list:1: "http://h/a 90" is not a request
          http://h/a|X-A: 1! list:2: headers and then @FILE belong under
          POST http://h/a|@missing! list:2:
          url,wieght|/a,1! list:1: unknown column "wieght". Did you mean "weight"?
          url,weight|http://h/a,1|http://h/b,! list:3: this row has no weight
          url,weight|http://h/a,-1! list:2: a weight must be from 0
          url,weight|http://h/a,1,2! list:2: "2" is in no named column
          url,body|http://h/a,"x|y! list:2: a quote opens
          {"url":"http://h/"}|{"url":"http://h/","body":"?"}! list:2: the body must be in base64
          {"log":{"entries":[|{"request":! list:2: this is not valid JSON
          {"log":{"entries":[]}}! list: the file holds no request
          """)
  void aBadFileIsRefusedAtItsLine(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('|', '\n'), "")).hasMessageContaining(message);
  }

  @Test
  void theNamePastTheLimitIsRefusedAtItsLine() {
    String rows =
        IntStream.range(0, 65).mapToObj(i -> "n" + i + ",/\n").collect(Collectors.joining());

    assertThatThrownBy(() -> read("name,url\n" + rows, BASE))
        .hasMessageContaining("list:66: a list has at most 64 different names");
  }

  private HttpTraffic read(String text, String fields) throws IOException {
    Files.writeString(directory.resolve("list"), text);
    return bind(fields);
  }

  private HttpTraffic bind(String fields) {
    Tree section = Yaml.parse("{request_file: list, " + fields + "}", "plan");
    return Binder.bind(HttpTraffic.class, section, BindContext.local(directory));
  }

  private static HttpTraffic travelled(HttpTraffic traffic) {
    Tree section = ((Tree.Fields) Trees.of(traffic, "")).fields().get("http");
    return Binder.bind(
        HttpTraffic.class, Yaml.parse(YamlWriter.withSecrets(section), "sent"), BindContext.NONE);
  }

  private static List<String> sent(HttpTraffic traffic) {
    return traffic.resolved().stream()
        .map(
            request ->
                request.url().endpoint()
                    + " "
                    + Template.of(RequestBytes.start(request) + RequestBytes.headers(request))
                        .fixedText()
                        .orElseThrow()
                        .replaceFirst("User-Agent: .*\r\n", "")
                        .replace("\r\n", "|")
                    + (request.body() == null ? "" : new String(request.body().bytes(), UTF_8)))
        .toList();
  }
}
