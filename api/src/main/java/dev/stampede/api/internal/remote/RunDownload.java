package dev.stampede.api.internal.remote;

import dev.stampede.coordinator.api.StoredFile;
import dev.stampede.results.store.RunDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Fetches a run directory from the coordinator. */
public final class RunDownload {
  private RunDownload() {}

  /**
   * Fetches all the files but some. Each appears whole or not at all, and result.json comes last.
   */
  public static void files(ApiClient api, String id, Path directory, Set<String> except)
      throws IOException {
    List<String> names =
        api.files(id).stream()
            .map(StoredFile::name)
            // A name from the other side must not lead out of the directory.
            .filter(
                name ->
                    name.matches("\\w[\\w.-]{0,99}")
                        && !name.endsWith(".partial")
                        && !except.contains(name))
            .sorted(Comparator.comparing(RunDirectory.RESULT::equals))
            .toList();
    for (String name : names) {
      Path partial = directory.resolve(name + ".partial");
      try {
        api.download(id, name, partial);
        Files.move(partial, directory.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    }
  }
}
