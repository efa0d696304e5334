package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import dev.stampede.input.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class TraceReaderTest {
  private static final List<TraceRequest> TWO = List.of(get("/a", 1200), get("/b?x=1", 5));

  @TempDir Path directory;

  private static TraceRequest get(String target, long size) {
    return new TraceRequest("GET", target, 200, OptionalLong.of(size));
  }

  private List<TraceRequest> read(byte[] bytes) throws IOException {
    try (TraceReader trace = TraceReader.open(Files.write(directory.resolve("trace"), bytes))) {
      return all(trace);
    }
  }

  private static List<TraceRequest> all(TraceReader trace) {
    List<TraceRequest> requests = new ArrayList<>();
    for (TraceRequest request = trace.next(); request != null; request = trace.next()) {
      requests.add(
          new TraceRequest(request.method(), request.target(), request.status(), request.size()));
    }
    return requests;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "::1 - - [10/Oct/2025:13:55:36 +0000] \"GET /a HTTP/1.1\" 200 1200\n::1 - jo [10/Oct/2025:13:55:37 +0000] \"GET /b?x=1\" 200 5",
        "h - - [1/Oct/2025:1:5:3 +0000] \"GET /a HTTP/2.0\" 200 1200 \"-\" \"curl, \\\"8\\\"\"\nh - - [x] \"GET /b?x=1 HTTP/1.0\" 200 5 \"/url\" \"a; size\"\n",
        "1700000000.123     12 ::1 TCP_MISS/200 1200 GET /a - HIER_DIRECT/::1 text/html\n1700000001.000 0 ::1 TCP_MEM_HIT/200 5 GET /b?x=1 - HIER_NONE/- -\n",
        "1 /a 1200\n2.5\t/b?x=1   5\n",
        "# a comment\ntime id size\r\n\r\n1 /a 1200 \r\n2 /b?x=1 5\r\n",
        "1,/a,1200\n2,/b?x=1,5\n",
        "time,url,size\n#N/A,/a,1200\n#REF!,/b?x=1,5\n",
        "/a,1200\n/b?x=1,5\n",
        "\uFEFFURL list for May;;\n;;\nSize (bytes);Id;URL\n1.200;1;/a\n5,0;2;\"/b?x=1\"\n;;\n",
        "method, status, path, bytes\nget, 200, /a, \"1,200\"\nGET, 200, /b?x=1, 5\n"
      })
  void everyFormatGivesTheSameRequests(String text) throws IOException {
    assertThat(read(text.getBytes(UTF_8))).isEqualTo(TWO);
    assertThat(read(text.replace("\uFEFF", "").getBytes(UTF_16))).isEqualTo(TWO);
  }

  @Test
  void aUrlListHasNoSizes() throws IOException {
    assertThat(read("http://a.test/x,y\n/z\n".getBytes(UTF_8)))
        .containsExactly(
            new TraceRequest("GET", "http://a.test/x,y", 200, OptionalLong.empty()),
            new TraceRequest("GET", "/z", 200, OptionalLong.empty()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "xz", "zstd"})
  void compressionIsFoundByContentAndACutIsRefused(String kind) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String part : List.of("1 /a 1200\n", "2 /b?x=1 5\n")) {
      try (OutputStream out =
          switch (kind) {
            case "gzip" -> new GZIPOutputStream(bytes);
            case "xz" -> new XZOutputStream(bytes, new LZMA2Options(0));
            default -> new ZstdOutputStream(bytes);
          }) {
        out.write(part.getBytes(UTF_8));
      }
    }

    assertThat(read(bytes.toByteArray())).isEqualTo(TWO);
    assertThatThrownBy(() -> read(Arrays.copyOf(bytes.toByteArray(), bytes.size() - 5)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("trace: cannot read the file");
  }

  @Test
  void skippedLinesAreCountedAndTheFirstIsNamed() throws IOException {
    Path file = Files.writeString(directory.resolve("t"), "1 /a 1200\n\n2 /c -7\n3 /b?x=1 5\n4\n");

    try (TraceReader trace = TraceReader.open(file)) {
      assertThat(all(trace)).isEqualTo(TWO);
      assertThat(trace.skippedLines()).isEqualTo(2);
      assertThat(trace.findings().warnings().get(0)).startsWith(file + ":3: ");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "Dear reader,\nthis is no trace.\n", "1,a,7,100\n2,b,7,200\n", "url,size\n"})
  void whatIsNoTraceOrIsAmbiguousIsRefused(String text) {
    assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("trace");
  }

  @Property(seed = "9")
  void aQuotedFieldHoldsAnyText(
      @ForAll @Chars({'a', ',', ';', '"', ' ', 'é'}) @StringLength(max = 12) String inner,
      @ForAll @LongRange(max = 999_999_999_999L) long size) {
    String id = "x" + inner + "x";
    String text = "id,size\n\"" + id.replace("\"", "\"\"") + "\"," + size;

    assertThat(all(TraceReader.of(text.getBytes(UTF_8), "t"))).containsExactly(get(id, size));
  }

  @Test
  void everyPartOfAGzipIsReadFromAPipeThatRunsDryBetweenThem() throws IOException {
    List<InputStream> parts = new ArrayList<>();
    for (String part : List.of("one ", "two")) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(part.getBytes(UTF_8));
      }
      parts.add(new ByteArrayInputStream(bytes.toByteArray()));
    }
    InputStream pipe = new BufferedInputStream(new SequenceInputStream(parts.get(0), parts.get(1)));

    assertThat(Decompression.unpack(pipe)).hasContent("one two");
  }
}
