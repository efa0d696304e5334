package dev.stampede.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plug-ins that are compiled here, and loaded by a process of their own. */
class PluginLoadingTest {
  private static final String SOURCE =
      """
      import dev.stampede.document.*;
      import dev.stampede.driver.*;
      import dev.stampede.plan.*;
      import dev.stampede.stats.*;
      import java.util.*;

      public class Toy implements Protocol, DriverFactory {
        @Named("toy")
        public record Section(@Default("1") int level) implements Traffic {
          public List<String> operations() { return List.of("play"); }
          public String describe() { return "toy"; }
        }
        public record ToyPhase(@Default("7") int mood) implements PhaseSettings {
          public List<String> describe() { return List.of(); }
          public void check(Phase phase, List<Workload> workloads) {}
        }
        static class Unpacked { static Driver driver() { return null; } }
        public String name() { return "toy"; }
        public List<Class<? extends Traffic>> sections() { return List.of(Section.class); }
        public List<Class<? extends PhaseSettings>> phaseSettings() { return List.of(ToyPhase.class); }
        public List<ErrorKind> errorKinds() { return List.of(new ErrorKind("sulk", ErrorKind.Blame.REPLY)); }
        public Driver driver(Driver.Setting setting) { return Unpacked.driver(); }
      }
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {"node --join 127.0.0.1:1", "coordinator --bind 127.0.0.1:0 --api 127.0.0.1:0"})
  void aMemberDoesNotStartWithoutItsDirectory(String command) throws Exception {
    assertThat(run(command, 2)).isEqualTo("STAMPEDE_PLUGINS: there is no directory plugins.\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @Named("toy")     | @Named("rate")     | two fields of a workload have the name "rate"
          "sulk"            | "timeout"          | two kinds of error have the name "timeout"
          int level         | Set<String> level  | in the protocol "toy", interface java.util.Set cannot travel
          return "toy";     | throw new ArithmeticException(); | a plug-in cannot be loaded: java.lang.ArithmeticException
          ', DriverFactory' | ''                 | Toy has a section to send, so it must implement DriverFactory
          """)
  void aMistakeInAPluginIsNamedAtTheStart(String right, String wrong, String message)
      throws Exception {
    build(SOURCE.replace(right, wrong));

    assertThat(run("schema", 2)).startsWith("STAMPEDE_PLUGINS: " + message).hasLineCount(1);
  }

  @Test
  void aClassThatTheDriverLacksIsNamedBeforeAnyLoad() throws Exception {
    build(SOURCE);
    Files.writeString(
        directory.resolve("plan.yaml"), "{workloads: {toy: {}}, phases: {requests: 1}}");

    assertThat(run("run plan.yaml", 2))
        .contains("STAMPEDE_PLUGINS", "Toy$Unpacked")
        .doesNotContain("\tat ");
  }

  @Test
  void aPhaseHasAPluginsFieldsOnlyWhenItUsesThem() throws Exception {
    build(SOURCE);
    Files.writeString(
        directory.resolve("plan.yaml"),
        "{workloads: {toy: {}}, phases: [{name: a, requests: 1}, {name: b, requests: 1, mood: 3}]}");

    assertThat(run("check plan.yaml --print-plan", 0))
        .containsOnlyOnce("mood:")
        .contains("mood: 3");
  }

  /** Packs every class but the one named Unpacked. */
  private void build(String source) throws IOException {
    // Not in the process's working directory, which an empty entry of the class path would name.
    Path classes = Files.createDirectory(directory.resolve("classes"));
    Path file = Files.writeString(classes.resolve("Toy.java"), source);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-nowarn", "-cp", classPath, file.toString()))
        .isZero();
    Path jar = Files.createDirectory(directory.resolve("plugins")).resolve("toy.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("META-INF/services/dev.stampede.plan.Protocol"));
      out.write("Toy".getBytes(UTF_8));
      for (String name : List.of("Toy.class", "Toy$Section.class", "Toy$ToyPhase.class")) {
        out.putNextEntry(new ZipEntry(name));
        Files.copy(classes.resolve(name), out);
      }
    }
  }

  private String run(String words, int exitCode) throws IOException, InterruptedException {
    List<String> command = Jvm.command(Stampede.class, List.of());
    command.addAll(List.of(words.split(" ", -1)));
    Path log = directory.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("STAMPEDE_PLUGINS", "plugins");
    Process process = builder.start();
    try {
      assertThat(process.waitFor()).as(Files.readString(log)).isEqualTo(exitCode);
      return Files.readString(log);
    } finally {
      process.destroyForcibly();
    }
  }
}
