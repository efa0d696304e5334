package dev.stampede.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.units.Size;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceCacheTest {
  /** From FIPS 180-2. */
  private static final String ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir Path directory;
  private TraceCache cache;

  @BeforeEach
  void open() {
    cache = new TraceCache(directory.resolve("traces"), new Size(7));
  }

  @Test
  void aFileIsFoundOnlyOnceWholeAndRepeatedOrEarlyPiecesDoNoHarm() throws IOException {
    assertThat(add(ABC, 3, 0, "a").received()).isEqualTo(1);
    assertThat(add(ABC, 3, 0, "a").received()).isEqualTo(1);
    assertThat(add(ABC, 3, 2, "c").received()).isEqualTo(1);
    assertThat(cache.find(ABC)).isEmpty();

    assertThat(add(ABC, 3, 1, "bc").whole()).isTrue();
    assertThat(cache.find(ABC).orElseThrow()).hasContent("abc");
  }

  @Test
  void whatIsDamagedTooLargeOrMisnamedIsRefusedAndLeavesNothing() {
    assertThatThrownBy(() -> add(ABC, 3, 0, "abd")).hasMessageContaining("SHA-256");
    assertThatThrownBy(() -> add(ABC, 8, 0, "a")).hasMessageContaining("--trace-cache");
    assertThatThrownBy(() -> add("../abc", 3, 0, "abc")).hasMessageContaining("64 hex digits");

    assertThat(directory.resolve("traces")).isEmptyDirectory();
  }

  @Test
  void theFileUsedLongestAgoMakesRoomUnlessARunNeedsIt() throws IOException {
    String oldest = store("one", Set.of());
    String older = store("two", Set.of());
    Files.setLastModifiedTime(cache.find(oldest).orElseThrow(), FileTime.fromMillis(1_000));

    String third = store("six", Set.of());
    assertThat(cache.find(oldest)).isEmpty();
    assertThat(cache.find(older)).isPresent();

    assertThatThrownBy(() -> store("ten", Set.of(older, third))).hasMessageContaining("runs need");
  }

  private String store(String text, Set<String> needed) throws IOException {
    String sha256 = TraceCache.digestOf(Files.writeString(directory.resolve("file"), text));
    cache.add(sha256, text.length(), 0, text.getBytes(UTF_8), needed);
    return sha256;
  }

  private TraceCache.Holding add(String sha256, long size, long offset, String piece)
      throws IOException {
    return cache.add(sha256, size, offset, piece.getBytes(UTF_8), Set.of());
  }
}
