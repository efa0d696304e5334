package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LogFormatsTest {
  private static final long TEN_O_CLOCK =
      Instant.parse("2024-03-01T10:00:00Z").toEpochMilli() * 1000;

  /** Each logs a GET of /a?x=1 at ten o'clock, with 200 and 1,200 bytes: label, host, text. */
  static final String LOGS =
      """
      common||::1 - jo smith [01/Mar/2024:11:30:00 +0130] "GET /a?x=1 HTTP/1.1" 200 1200
      common|a.test|A.test:443 ::1 - - [01/Mar/2024:05:00:00 -0500]  "GET /a?x=1 HTTP/1.1" 200 1200 "-" "t"
      common|a.test|10.0.0.1 a.test - [01/Mar/2024:10:00:00 +0000] "GET /a?x=1 HTTP/1.1" 200 1200
      common|a.test|::1 - - [01/Mar/2024:10:00:00 +0000] "a.test" "GET /a?x=1 HTTP/1.1" 200 1200
      common|a.test|::1 - - [01/Mar/2024:10:00:00 +0000] "GET /a?x=1 HTTP/2.0" 200 1200 "-" "a \\"b\\" c" rt=0.1 host=a.test
      common||Mar  1 10:00:00 web.test nginx[7]: ::1 - - [2024-03-01T10:00:00+00:00] "GET /a?x=1" 200 1200
      common||pc.isp.test - - [01/Mar/2024:10:00:00 +0000] "GET /a?x=1 HTTP/1.0" 200 1200
      Squid|a.test|Mar  1 10:00:00 h squid[3]: 1709287200.000     5 ::1 TCP_MISS/200 1200 GET http://a.test/a?x=1 - HIER_DIRECT/::1 text/html
      Envoy|a.test|[2024-03-01T10:00:00.000Z] "GET /a?x=1 HTTP/2" 200 UH,UF 0 1200 5 - "-" "a b" "id" "a.test" "-"
      Envoy|a.test|[2024-03-01T10:00:00.000Z] "GET /a?x=1 HTTP/1.1" 200 - via_upstream - "-" 0 1200 5 4 "-" "t" "id" "a.test" "10.0.0.1:80" inbound|80|| - - - - default
      Envoy|a.test|[2024-03-01T10:00:00.000Z] "GET /a?x=1 HTTP/1.1" 200 - "-" "-" 0 1200 5 4 "-" "t" "id" "a.test" "10.0.0.1:80"
      HAProxy||<134>Mar  1 10:00:00 haproxy[1]: [::1]:5 [01/Mar/2024:10:00:00.000] fe~ be/<NOSRV> 0/0/-1/1/+1 200 +1200 - - ---- 1/1/0/0/0 0/0 {a [1] b|c} {} "GET /a?x=1 HTTP/1.1"
      AWS ALB|a.test|h2 2024-03-01T10:00:00.000000Z app/lb/0 10.0.0.1:5 - -1 -1 -1 200 - 40 1200 "GET http://a.test:80/a?x=1 HTTP/2.0" "t" - - arn "Root=1"
      AWS ELB|a.test|2024-03-01T10:00:00.000000Z lb 10.0.0.1:5 10.0.0.2:80 0.1 0.1 0.1 200 200 0 1200 "GET http://a.test:80/a?x=1 HTTP/1.1" "t" - -
      AWS S3|a.test|79a5 a.test [01/Mar/2024:10:00:00 +0000] 10.0.0.1 - 3E57 REST.GET.OBJECT a "GET /a?x=1 HTTP/1.1" 200 - 1200 1200 7 6 "-" "t" -
      W3C|a.test|#Software: IIS¶#Fields: date time cs-method cs-uri-stem cs-uri-query cs-host sc-status sc-bytes¶2024-03-01 10:00:00 GET /a x=1 a.test 200 1200
      JSON|a.test|{"ts":1709287200.0,"request":{"headers":{"Content-Length":["9"],"Host":["b"]},"method":"GET","host":"a.test","uri":"\\/a?x\\u003d1"},"bytes_read":0,"size":1200,"status":200}
      JSON|a.test|{"DownstreamContentSize":1200,"DownstreamStatus":200,"OriginStatus":304,"RequestContentSize":0,"RequestHost":"a.test","RequestMethod":"GET","RequestPath":"/a?x=1","StartUTC":"2024-03-01T10:00:00.000000000Z","time":"2024-03-01T10:00:09Z"}
      JSON|a.test|{"EdgeStartTimestamp":1709287200000000000,"ClientRequestHost":"a.test","ClientRequestPath":"/a","ClientRequestURI":"/a?x=1","EdgeResponseBytes":1500,"EdgeResponseBodyBytes":1200}
      JSON||h nginx: { "msec": "1709287200.000", "uri": "/a", "request": "GET /a?x=1 HTTP/1.1", "content_length": null, "body_bytes_sent": "1200" }
      JSON|a.test|{"httpRequest":{"requestUrl":"http://a.test/a?x=1","responseSize":"1200","status":200},"timestamp":"2024-03-01T10:00:00Z"}
      CSV|a.test|Date,Time,Host,Path,Query,Bytes¶2024-03-01,10:00:00,a.test,/a,?x=1,1200
      CSV||# timestamp,url,size¶1709287200000,/a?x=1,1200
      """;

  static Stream<String> logs() {
    return LOGS.lines();
  }

  private static TraceReader reader(String text, TraceLayout layout) {
    return TraceReader.of(text.replace('¶', '\n').getBytes(UTF_8), "t", layout);
  }

  private static TraceReader reader(String text) {
    return reader(text, TraceLayout.DETECTED);
  }

  private static List<TraceRequest> all(TraceReader trace) {
    List<TraceRequest> requests = new ArrayList<>();
    for (TraceRequest request = trace.next(); request != null; request = trace.next()) {
      requests.add(request);
    }
    return requests;
  }

  private static List<String> warnings(String text) {
    TraceReader trace = reader(text);
    all(trace);
    return trace.findings().warnings();
  }

  private static void assertIsTheRequest(TraceReader trace, String host) {
    assertThat(all(trace))
        .singleElement()
        .satisfies(
            request -> {
              assertThat(request.url()).isEqualTo(new RequestUrl(false, host, 80, "/a?x=1"));
              assertThat(request.method() + request.status()).isEqualTo("GET200");
              assertThat(request.size()).hasValue(1200);
              assertThat(request.micros()).hasValue(TEN_O_CLOCK);
            });
    assertThat(trace.findings().warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("logs")
  void everyLogGivesTheSameRequestAndTheSameObject(String row) {
    String[] parts = row.split("\\|", 3);
    TraceReader trace = reader(parts[2]);
    TraceReader again = reader(parts[2]);
    TraceReader url = reader(parts[1].isEmpty() ? "/a?x=1" : "HTTP://A.TEST:80/a?x=1#top");

    assertThat(trace.format()).startsWith(parts[0]);
    assertIsTheRequest(trace, parts[1]);
    assertThat(again.advance() && url.advance()).isTrue();
    assertThat(again.entry().identity()).isEqualTo(url.entry().identity());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          $host $time_local $request $upstream_addr $status $body_bytes_sent → a.test 01/Mar/2024:10:00:00 +0000 GET /a?x=1 HTTP/1.1 b:1, c:2 200 1200
          log_format m '$msec|$scheme://$host$uri$is_args$args|' '"$http_user_agent" $bytes_sent'; → 1709287200.000|http://a.test/a?x=1|"a \\" b"   1200
          LogFormat "%v:%p %t \\"%r\\" %D %>s %O" mine → a.test:80 [01/Mar/2024:10:00:00 +0000] "GET /a?x=1 HTTP/1.1" 77 200 1200
          %{%Y-%m-%d %H:%M:%S}t %{Host}i %m %U%q %b → 2024-03-01 10:00:00 a.test GET /a?x=1 1200
          """)
  void aFormatStringSaysWhatIsWhat(String format, String line) {
    assertIsTheRequest(reader(line, new TraceLayout(format, null)), "a.test");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          key=5,size=4,time=2,host=1 → a.test,1709287200,7,1200,/a?x=1
          key=4,size=3,time=2,host=1 → v;w;n;o¶a.test;1709287200;1200;/a?x=1
          key=o,size=n,time=w,host=v,time_unit=ms → v,w,n,o¶a.test,1709287200000,1200,/a?x=1
          key=2,size=3,time=1,host=4 → [01/Mar/2024:10:00:00 +0000] "GET /a?x=1 HTTP/1.1" 1200 a.test
          host=site,count=none → {"site":"a.test","url":"/a?x=1","size":1200,"ts":1709287200,"count":0}
          """)
  void columnsSayWhatIsWhat(String columns, String text) {
    assertIsTheRequest(reader(text, new TraceLayout(null, columns)), "a.test");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0,key,24,1200,7,get,0¶1,b,1,1,1,get,0 → key GET 1200 24 0 1 0
          5,n:a,b,9,100,3,add,60 → n:a,b ADD 100 9 60 1 5000000
          op_time,key,key_size,op,op_count,size,cache_hits,ttl¶5,77,40,GET_LEASE,3,100,1,0 → 77 GET 100 40 0 3 5000000
          key,op,size,op_count,key_size¶77,DELETE,0,1,40 → 77 DELETE 0 40 0 1 0
          timestamp,cacheKey,OpType,objectSize,responseSize,TTL¶1678863509425,0a,1,-1,70,9 → 0a null 70 0 9 1 1678863509425000
          version,time,op,size,lbn¶1,5,2a,512,42 → 42 null 512 0 0 1 5000000
          5 42 512 3 1 → 42 null 512 0 0 1 5000000
          5 -42 jpeg 512 2.0E-4 → -42 null 512 0 0 1 5000000
          42932745 → 42932745 null 0 0 0 1 0
          """)
  void researchTracesAreRead(String text, String expected) {
    TraceReader trace = reader(text);
    TraceEntry entry = trace.entry();

    assertThat(trace.advance()).isTrue();
    assertThat(
            "%s %s %d %d %d %d %d"
                .formatted(
                    entry.target(),
                    entry.operation(),
                    entry.size(),
                    entry.keySize(),
                    entry.ttlSeconds(),
                    entry.count(),
                    entry.micros()))
        .isEqualTo(expected);
  }

  @Test
  void oracleGeneralIsKnownByItsContent() {
    ByteBuffer bytes = ByteBuffer.allocate(24 * 5000 + 7).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 5000; i++) {
      bytes.putInt(i).putLong(-i).putInt(100 + i).putLong(i % 2 == 0 ? -1 : i + 9);
    }
    TraceReader trace = TraceReader.of(bytes.array(), "t");
    List<TraceRequest> requests = all(trace);

    assertThat(requests).hasSize(5000);
    assertThat(requests.get(1).target()).isEqualTo("18446744073709551615");
    assertThat(requests.get(4999).size()).hasValue(5099);
    assertThat(requests.get(4999).micros()).hasValue(4_999_000_000L);
    assertThat(trace.findings().warnings()).singleElement().asString().contains("cut short");
  }

  @Test
  void w3cFieldsMayChangeAtAnyLine() {
    String first = "#Fields: cs-uri-stem sc-bytes¶" + "/a 1¶".repeat(150);
    String second = "#Version: 1.0¶#Fields: sc-bytes c-ip cs-uri-stem¶" + "2 ::1 /b¶".repeat(150);

    assertThat(all(reader(first + second + first)))
        .hasSize(450)
        .allMatch(line -> line.size().orElseThrow() == (line.target().equals("/a") ? 1 : 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          h - - [x] "GET /caf\\xC3\\xA9\\x22\\"\\\\ HTTP/1.1" 200 1 → /caf%C3%A9""\\
          h - - [x] "GET /a b HTTP/1.1" 400 1 → /a b
          {"url":"/\\u00e9\\ud83d\\ude00\\u0026"} → /%C3%A9%F0%9F%98%80&
          c [x] f b/s 0/0/0/1/1 200 1 - - ---- 1/1/0/0/0 0/0 "GET /#C3#A9#22 HTTP/1.1" → /%C3%A9"
          ` #Fields: x-edge-location cs-uri-stem¶A /a%2520b%25` → /a%20b%25
          """)
  void escapesAreUndone(String text, String target) {
    assertThat(all(reader(text))).extracting(TraceRequest::target).containsExactly(target);
  }

  @Test
  void malformedRequestLinesAreSkippedThoughTheyAreTheMost() {
    String line = "h - - [01/Mar/2024:10:00:00 +0000] \"%s\" 400 9 \"-\" \"-\"¶";
    TraceReader trace =
        reader(line.repeat(4).formatted("-", "", "\\x16\\x03\\x01", "GET /a HTTP/1.1"));

    assertThat(all(trace)).hasSize(1);
    assertThat(trace.skippedLines()).isEqualTo(3);
  }

  @Test
  void theFindingsNameEveryField() {
    assertThat(reader("ts,edge,uri,bytes,agent¶1.25,x,/a,1,y").findings().notices())
        .containsExactly(
            "t: CSV, read as time = ts (seconds), key = uri, size = bytes.",
            "Unused fields: edge, agent.");
    assertThat(reader("1.25 a 1").resolutionMicros()).isEqualTo(10_000);
  }

  @Test
  void signsOfAMisreadAreWarnedOf() {
    assertThat(warnings("/a,0¶/b,0")).singleElement().asString().contains("every size is 0");
    assertThat(warnings("/a,1000¶/a,2000¶/a,3000"))
        .singleElement()
        .asString()
        .contains("many sizes");
    assertThat(warnings("/a,1000¶/a,3000¶/a,1010¶/a,3020")).isEmpty();
    assertThat(warnings("1.0 5 ::1 TCP_MISS/200 9 GET http://a.test/t? - -/- -"))
        .singleElement()
        .asString()
        .contains("strip_query_terms");
    assertThat(warnings("time,key¶45352.41667,a"))
        .singleElement()
        .asString()
        .contains("days since");
    assertThat(warnings("op,key¶28,a")).singleElement().asString().contains("counts as a read");
    assertThat(warnings("time,key¶3/1/24,a")).singleElement().asString().contains("t:2: the time");
  }

  @Test
  void binaryFilesAreCalledSo() {
    for (int seed = 0; seed < 50; seed++) {
      byte[] noise = new byte[4096];
      new Random(seed).nextBytes(noise);
      assertThatThrownBy(() -> TraceReader.of(noise, "t")).hasMessageContaining("is binary");
    }
    assertThatThrownBy(() -> TraceReader.of(HexFormat.of().parseHex("ceface0a02000000"), "t"))
        .hasMessageContaining("traffic_logcat");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          key=0 → numbered from 1
          kye=1 → Did you mean "key"
          key=1,size=1 → given twice
          key → not FIELD=COLUMN
          key=9 → lacks one of the given columns
          key=1,size=2 → t:1: like most of the trace, this line does not fit the columns: the size "b"
          key=1,ttl=2 → column 2 cannot be read as the ttl
          """)
  void wrongColumnsAreRefused(String columns, String message) {
    assertThatThrownBy(() -> reader("1,b,3,4¶2,b,3,4", new TraceLayout(null, columns)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
