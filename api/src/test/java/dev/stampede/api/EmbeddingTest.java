package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The library in an application's JVM, started as test runners start theirs and with no SLF4J
 * provider.
 */
class EmbeddingTest {
  @TempDir Path directory;

  @Test
  void itRunsFromAManifestOnlyJarPrintsNothingAndLeavesNoThread() throws Exception {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains("slf4j-simple"))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    Path jar = directory.resolve("booter.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    Path output = directory.resolve("output");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
    if (Runtime.version().feature() >= 24) {
      command.addAll(
          List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
    }
    command.addAll(List.of("-cp", jar.toString(), Application.class.getName()));

    Process application =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(application.waitFor(150, TimeUnit.SECONDS)).isTrue();
    } finally {
      application.destroyForcibly();
    }

    assertThat(output)
        .hasContent(
            """
            [local] passed
            [node-1, node-2] passed
            unreachable
            served 40, threads [], processes 0
            """);
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("booter.jar", "output");
  }

  static final class Application {
    /** The JDK and Netty keep these for all their users. */
    private static final String SHARED =
        "CompletableFutureDelayScheduler|ForkJoinPool.commonPool.*|process reaper.*|globalEventExecutor.*";

    private Application() {}

    public static void main(String[] arguments) throws IOException {
      Set<Thread> before = Thread.getAllStackTraces().keySet();
      long served;
      try (BuiltInServer origin = BuiltInServer.origin()) {
        LoadPlan plan = LoadGeneratorTest.few(origin);
        run(LoadGenerator.inProcess(), plan);
        run(LoadGenerator.onLocalNodes(2), plan);
        served = origin.counters().get("requests");
        int closed;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
          closed = free.getLocalPort();
        }
        try {
          run(LoadGenerator.onCoordinator(CoordinatorAccess.at("127.0.0.1:" + closed)), plan);
        } catch (CoordinatorUnreachableException e) {
          System.out.println("unreachable");
        }
      }
      List<String> left =
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> !before.contains(thread))
              .map(Thread::getName)
              .filter(name -> !name.matches(SHARED))
              .toList();
      System.out.println(
          "served "
              + served
              + ", threads "
              + left
              + ", processes "
              + ProcessHandle.current().children().count());
    }

    private static void run(LoadGenerator generator, LoadPlan plan) {
      try (generator) {
        LoadResult result = generator.run(plan);
        System.out.println(
            result.nodes().keySet().stream().sorted().toList() + " " + result.verdictText());
      }
    }
  }
}
