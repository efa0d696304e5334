package dev.stampede.cli.run;

import static java.util.Objects.requireNonNull;

import dev.stampede.memcached.server.MemcachedServer;
import dev.stampede.polygraph.origin.Origin;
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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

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

  @Spec private @Nullable CommandSpec command;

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

  private void quietly(Object... arguments) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    ((CommandRunner) requireNonNull(command).root().userObject())
        .execute(
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new), nowhere, nowhere);
  }
}
