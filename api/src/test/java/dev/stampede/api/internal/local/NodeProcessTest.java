package dev.stampede.api.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeProcessTest {
  @Test
  void aNodeGetsTheJarsOfATestRunnersOwnLoader(@TempDir Path directory) throws IOException {
    Path jar = directory.resolve("with space.jar");
    try (URLClassLoader isolated = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      assertThat(NodeProcess.classPath(isolated))
          .startsWith(jar + File.pathSeparator)
          .contains(System.getProperty("java.class.path"));
    }
  }
}
