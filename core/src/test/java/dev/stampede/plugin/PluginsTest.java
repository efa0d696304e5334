package dev.stampede.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import dev.stampede.plan.Protocol;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class PluginsTest {
  private static final String GREETER = Greeter.class.getName();
  private static final String GREETER_FILE = GREETER.replace('.', '/') + ".class";

  @TempDir Path directory;

  public interface Service {}

  public static final class Greeter implements Service {}

  public static final class Failing implements Service {
    public Failing() {
      throw new IllegalStateException("no licence key");
    }
  }

  @Test
  void findsWhatAJarListsAndPassesOverOtherFiles() throws IOException {
    jar("a.jar", GREETER, "README");
    Files.writeString(directory.resolve("notes.txt"), "not a jar");

    assertThat(load(directory)).singleElement().isInstanceOf(Greeter.class);
  }

  @Test
  void aKindIsLoadedOnce() {
    assertThat(Plugins.load(Protocol.class)).isNotEmpty().isSameAs(Plugins.load(Protocol.class));
  }

  @Test
  void aMissingDirectoryOrAFileInItsPlaceIsNamed() throws IOException {
    assertRefused(directory.resolve("gone"), "there is no directory " + directory.resolve("gone"));
    assertRefused(jar("a.jar", GREETER, "README"), "a.jar is a file. Name the directory");
  }

  @Test
  void aJarThatIsCutShortIsNamed() throws IOException {
    Path jar = jar("a.jar", GREETER, "README");
    byte[] whole = Files.readAllBytes(jar);
    for (int length : new int[] {0, whole.length / 2, whole.length - 10}) {
      Files.write(jar, Arrays.copyOf(whole, length));
      assertRefused(directory, jar + " is not a jar, or is damaged.");
    }
  }

  @Test
  void aClassThatIsAbsentDamagedOrFailsIsNamedWithTheCause() throws IOException {
    jar("a.jar", "a.Absent", "README");
    assertRefused(directory, "a.Absent not found");
    Files.delete(directory.resolve("a.jar"));
    jar("b.jar", "a.Damaged", "a/Damaged.class");
    assertRefused(directory, "ClassFormatError", "a/Damaged");
    Files.delete(directory.resolve("b.jar"));
    jar("c.jar", Failing.class.getName(), "README");
    assertRefused(directory, "Failing", "no licence key");
  }

  @Test
  void twoReleasesOfOnePluginAreRefused() throws IOException {
    jar("a-1.jar", GREETER, GREETER_FILE);
    jar("a-2.jar", GREETER, GREETER_FILE);

    assertRefused(directory, "is in a-1.jar and in a-2.jar. Keep one.");
  }

  @Test
  void theNumberOfJarsIsLimited() throws IOException {
    for (int i = 0; i < 257; i++) {
      Files.createFile(directory.resolve(i + ".jar"));
    }

    assertRefused(directory, "more than the limit of 256 jars");
  }

  private static void assertRefused(Path directory, String... words) {
    assertThatThrownBy(() -> load(directory))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("STAMPEDE_PLUGINS: ")
        .hasMessageContainingAll(words);
  }

  private static List<Service> load(Path directory) throws IOException {
    try (URLClassLoader loader = Plugins.loader(Plugins.jars(directory))) {
      return Plugins.load(Service.class, loader);
    }
  }

  /** A jar that lists a provider, and has one more entry with no meaningful content. */
  private Path jar(String name, String provider, String entry) throws IOException {
    Path jar = directory.resolve(name);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String each : List.of("META-INF/services/" + Service.class.getName(), entry)) {
        out.putNextEntry(new ZipEntry(each));
        out.write(provider.getBytes(UTF_8));
      }
    }
    return jar;
  }
}
