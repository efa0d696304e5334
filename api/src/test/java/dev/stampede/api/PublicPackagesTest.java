package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** It reads the sources, since no module has every package on its class path. */
class PublicPackagesTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void everyPackageButTheLibraryAndTheExtensionIsMarkedInternal() throws IOException {
    List<Path> unmarked = new ArrayList<>();
    for (Path sources : sourceRoots()) {
      for (Path directory : packages(sources)) {
        Path info = directory.resolve("package-info.java");
        if (!Files.exists(info) || !Files.readString(info).contains("API.Status.INTERNAL")) {
          unmarked.add(sources.relativize(directory));
        }
      }
    }

    assertThat(unmarked)
        .as("packages without @API(status = API.Status.INTERNAL)")
        .containsExactlyInAnyOrder(Path.of("dev/stampede/api"), Path.of("dev/stampede/api/junit"));
  }

  @Test
  void theExtensionUsesOnlyThePublicPackage() throws IOException {
    try (Stream<Path> files =
        Files.list(ROOT.resolve("junit/src/main/java/dev/stampede/api/junit"))) {
      for (Path file : files.toList()) {
        assertThat(file)
            .content()
            .doesNotContainPattern("dev\\.stampede\\.(?!api\\.([A-Z]|junit))");
      }
    }
  }

  private static List<Path> sourceRoots() throws IOException {
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> protocols = Files.list(ROOT.resolve("protocols"))) {
      return Stream.concat(top, protocols)
          .map(module -> module.resolve("src/main/java"))
          .filter(Files::exists)
          .toList();
    }
  }

  private static List<Path> packages(Path sources) throws IOException {
    try (Stream<Path> files = Files.walk(sources)) {
      return files.filter(Files::isRegularFile).map(Path::getParent).distinct().toList();
    }
  }
}
