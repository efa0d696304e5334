package dev.stampede.cluster;

import dev.stampede.input.InputException;
import dev.stampede.units.Size;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A member's copies of trace files, each named for its SHA-256. A file arrives in pieces, and is
 * found only once it is whole and has that digest. To stay within its limit, the cache drops the
 * files that were used longest ago. Any thread may call it, and it blocks.
 */
public final class TraceCache {
  public static final Size USUAL_LIMIT = new Size(32L << 30);

  private static final int MOST_FILES = 1_000;
  private static final int MOST_ARRIVING = 16;
  private static final Pattern DIGEST = Pattern.compile("[0-9a-f]{64}");
  private static final String PARTIAL = ".partial";

  /** How much of a file is here. */
  public record Holding(long received, boolean whole) {}

  private static final class Arriving {
    final MessageDigest digest = newDigest();
    final long size;
    long received;

    Arriving(long size) {
      this.size = size;
    }
  }

  private final Path directory;
  private final Size limit;

  /** The one that has been silent longest comes first. */
  private final Map<String, Arriving> arriving = new LinkedHashMap<>(16, 0.75f, true);

  /** The directory is made when the first file comes, for its owner alone. */
  public TraceCache(Path directory, Size limit) {
    this.directory = directory;
    this.limit = limit;
  }

  /** A file's SHA-256, in lower-case hex. */
  public static String digestOf(Path file) throws IOException {
    try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), newDigest())) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    }
  }

  /** Up to so many bytes of a file, from an offset. */
  public static byte[] piece(Path file, long offset, int most) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(offset);
      return in.readNBytes(most);
    }
  }

  /** The whole file of this digest, if it is here. That counts as a use. */
  public synchronized Optional<Path> find(String sha256) {
    Path file = path(sha256, "");
    return file.toFile().setLastModified(System.currentTimeMillis())
        ? Optional.of(file)
        : Optional.empty();
  }

  public synchronized Holding holding(String sha256) {
    Arriving part = arriving.get(sha256);
    return find(sha256)
        .map(file -> new Holding(file.toFile().length(), true))
        .orElse(new Holding(part == null ? 0 : part.received, false));
  }

  /**
   * Takes a piece of a file. One that does not follow on what is here is ignored, so the sender
   * must go on from what this returns.
   *
   * @param size of the whole file
   * @param needed the digests of files that must not be dropped to make room
   */
  public synchronized Holding add(
      String sha256, long size, long offset, byte[] piece, Set<String> needed) throws IOException {
    Holding before = holding(sha256);
    if (before.whole) {
      return before;
    } else if (offset + piece.length > size) {
      throw new InputException("the piece reaches past the size of the file.");
    }
    Arriving part = arriving.get(sha256);
    if (offset == 0 && (part == null || part.size != size)) {
      part = begin(sha256, size, needed);
    }
    if (part == null || offset != part.received) {
      return before;
    } else if (part.size != size) {
      throw new InputException("an earlier piece gave the file another size.");
    }
    try {
      Files.write(
          path(sha256, PARTIAL), piece, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      part.digest.update(piece);
      part.received += piece.length;
      if (part.received == size) {
        keep(sha256, part);
      }
    } catch (IOException | InputException e) {
      abandon(sha256);
      throw e;
    }
    return holding(sha256);
  }

  /** Deletes every file, and then the directory if that leaves it empty. */
  public synchronized void delete() {
    arriving.clear();
    files().forEach(File::delete);
    var unused = directory.toFile().delete();
  }

  private Arriving begin(String sha256, long size, Set<String> needed) throws IOException {
    if (size > limit.bytes()) {
      throw new InputException(
          "a trace of "
              + Size.rounded((double) size)
              + " is larger than the cache of "
              + limit
              + ". Compress it, or raise --trace-cache.");
    }
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(
          directory,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    abandon(sha256);
    if (arriving.size() == MOST_ARRIVING) {
      abandon(arriving.keySet().iterator().next());
    }
    makeRoom(size, needed);
    Arriving part = new Arriving(size);
    arriving.put(sha256, part);
    return part;
  }

  private void makeRoom(long size, Set<String> needed) throws IOException {
    List<File> files = files();
    int count = files.size();
    long taken =
        files.stream().mapToLong(File::length).sum()
            + arriving.values().stream().mapToLong(part -> part.size - part.received).sum();
    for (File file : files) {
      if (count < MOST_FILES && taken + size <= limit.bytes() && size <= freeOnDisk()) {
        return;
      } else if (!needed.contains(file.getName())) {
        Arriving part = arriving.remove(file.getName().replace(PARTIAL, ""));
        taken -= part == null ? file.length() : part.size;
        count--;
        Files.deleteIfExists(file.toPath());
      }
    }
    if (size > freeOnDisk()) {
      throw new InputException(
          "the disk of "
              + directory
              + " has no room for a trace of "
              + Size.rounded((double) size)
              + ".");
    } else if (count >= MOST_FILES || taken + size > limit.bytes()) {
      throw new InputException(
          "the cache of "
              + limit
              + " is full of traces that runs need. Wait for those, or raise --trace-cache.");
    }
  }

  private long freeOnDisk() {
    return directory.toFile().getUsableSpace();
  }

  private void keep(String sha256, Arriving part) throws IOException {
    String found = HexFormat.of().formatHex(part.digest.digest());
    if (!found.equals(sha256)) {
      throw new InputException(
          "the trace's SHA-256 is "
              + found
              + ", and not the one that it was sent under. Did it change on the way?");
    }
    try (FileChannel written = FileChannel.open(path(sha256, PARTIAL), StandardOpenOption.WRITE)) {
      written.force(true);
    }
    Files.move(path(sha256, PARTIAL), path(sha256, ""), StandardCopyOption.ATOMIC_MOVE);
    arriving.remove(sha256);
  }

  private void abandon(String sha256) throws IOException {
    arriving.remove(sha256);
    Files.deleteIfExists(path(sha256, PARTIAL));
  }

  /** The cache's own files, the one that was used longest ago first. */
  private List<File> files() {
    File[] files =
        directory
            .toFile()
            .listFiles((in, name) -> DIGEST.matcher(name.replace(PARTIAL, "")).matches());
    return files == null
        ? List.of()
        : Stream.of(files).sorted(Comparator.comparingLong(File::lastModified)).toList();
  }

  private Path path(String sha256, String ending) {
    if (!DIGEST.matcher(sha256).matches()) {
      throw new InputException("a trace is named by its SHA-256, as 64 hex digits in lower case.");
    }
    return directory.resolve(sha256 + ending);
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
