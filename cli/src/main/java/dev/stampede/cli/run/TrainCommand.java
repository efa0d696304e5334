package dev.stampede.cli.run;

import dev.stampede.cli.Stampede;
import dev.stampede.servers.memcached.MemcachedServer;
import dev.stampede.servers.origin.Origin;
import dev.stampede.units.Endpoint;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/**
 * Loads the classes that most runs need, and exits. The launcher and the image run it once, with
 * the JVM told to archive them, which shortens every later start.
 */
@Command(
    name = "train",
    hidden = true,
    description = "Exercise the common code, for a class-data archive.")
public final class TrainCommand implements Callable<Integer> {
  private static final Endpoint ANY_PORT = new Endpoint("127.0.0.1", 0);

  @Override
  public Integer call() throws IOException {
    Path scratch = Files.createTempDirectory("stampede-train");
    try (Origin origin = Origin.start(ANY_PORT);
        MemcachedServer memcached = MemcachedServer.start(ANY_PORT)) {
      quietly(
          "http",
          origin.address(),
          "--requests",
          20,
          "--rate",
          "1k/s",
          "--out",
          scratch.resolve("http"));
      quietly("run", scratch.resolve("http/plan.yaml"), "--print-plan");
      quietly(
          "memcached",
          memcached.address(),
          "--requests",
          20,
          "--out",
          scratch.resolve("memcached"));
      quietly("memaslap", "-s", memcached.address(), "-x", 20, "--nodes", 1);
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
    return 0;
  }

  private static void quietly(Object... arguments) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Stampede.run(
        Stream.of(arguments).map(String::valueOf).toArray(String[]::new), nowhere, nowhere);
  }
}
