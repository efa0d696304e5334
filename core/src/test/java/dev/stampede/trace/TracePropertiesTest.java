package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class TracePropertiesTest {
  private static final List<String> LOGS =
      LogFormatsTest.logs().map(row -> row.split("\\|", 3)[2].replace('¶', '\n') + "\n").toList();

  @Property(seed = "1", tries = 300)
  void linesAreThoseOfTheTextReaderHoweverTheBytesArrive(
      @ForAll @Chars({'a', 'b', 'é', ' ', '\r', '\n'}) @StringLength(max = 80) String text,
      @ForAll @IntRange(min = 1, max = 20) int piece)
      throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    List<String> expected = new ArrayList<>();
    try (TextFile file = TextFile.of(new ByteArrayInputStream(bytes), "t")) {
      for (String line = file.nextLine(); line != null; line = file.nextLine()) {
        if (!line.isBlank()) {
          expected.add(file.place() + line.strip());
        }
      }
    }
    ByteLines lines =
        new ByteLines(
            new FilterInputStream(new ByteArrayInputStream(bytes)) {
              @Override
              public int read(byte[] into, int offset, int length) throws IOException {
                return super.read(into, offset, Math.min(length, piece));
              }
            },
            "t");
    List<String> read = new ArrayList<>();
    while (lines.next()) {
      read.add("t:" + lines.number() + lines.text());
    }

    assertThat(read).isEqualTo(expected);
  }

  @Property(seed = "2", tries = 200)
  void datesAreThoseOfTheJdk(
      @ForAll @LongRange(max = 4_000_000_000_000L) long millis,
      @ForAll @IntRange(min = -48, max = 56) int quarters) {
    OffsetDateTime time =
        Instant.ofEpochMilli(millis).atOffset(ZoneOffset.ofTotalSeconds(quarters * 900));
    for (String pattern : List.of("dd/MMM/yyyy:HH:mm:ss.SSS Z", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX")) {
      byte[] text = DateTimeFormatter.ofPattern(pattern, Locale.US).format(time).getBytes(UTF_8);
      Cells cells = new Cells();
      cells.clear(text);
      cells.add(0, text.length);

      assertThat(new TimeParser(null).parse(cells, 0, LineFormat.MISSING)).isEqualTo(millis * 1000);
    }
  }

  @Property(seed = "3", tries = 300)
  void aDamagedLogIsReadOrRefusedInWords(@ForAll long seed) {
    Random random = new Random(seed);
    String log = LOGS.get(random.nextInt(LOGS.size()));
    StringBuilder text = new StringBuilder(log.repeat(random.nextInt(2) * 12));
    for (int i = 0; i < 10; i++) {
      StringBuilder line = new StringBuilder(log);
      for (int damage = random.nextInt(4); damage >= 0; damage--) {
        int at = random.nextInt(line.length());
        char mark = "\"\\[]{}, \t:-?#%=u9\né".charAt(random.nextInt(19));
        line.replace(at, at + random.nextInt(3) * random.nextInt(9), String.valueOf(mark));
      }
      text.append(line);
    }
    try (TraceReader trace = TraceReader.of(text.toString().getBytes(UTF_8), "t")) {
      Map<TraceRequest, Long> identities = new HashMap<>();
      while (trace.advance()) {
        TraceRequest request = trace.entry().toRequest();
        long identity = trace.entry().identity();
        assertThat(request.url().path()).startsWith("/");
        assertThat(identities.computeIfAbsent(request, first -> identity)).isEqualTo(identity);
      }
      assertThat(trace.findings().notices()).isNotEmpty();
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageStartingWith("t:");
    }
  }

  @Test
  void objectsThatDifferInHostSchemePathOrQueryHaveTheirOwnIdentity() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 20_000; i++) {
      text.append("http://h%d/a\nhttps://h%<d/a\n/a/%<d\n/a?%<d\n".formatted(i));
    }
    Set<Long> identities = new HashSet<>();
    try (TraceReader trace = TraceReader.of(text.toString().getBytes(UTF_8), "t")) {
      while (trace.advance()) {
        identities.add(trace.entry().identity());
      }
    }

    assertThat(identities).hasSize(80_000);
  }
}
