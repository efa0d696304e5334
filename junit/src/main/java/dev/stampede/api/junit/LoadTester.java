package dev.stampede.api.junit;

import dev.stampede.api.BuiltInServers;
import dev.stampede.api.ExecutionOptions;
import dev.stampede.api.LoadGenerator;
import dev.stampede.api.LoadPlan;
import dev.stampede.api.LoadResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Runs plans for one test, which gets it as a parameter from {@link StampedeExtension}. What it
 * starts is stopped when the test ends.
 */
public final class LoadTester {
  private static final String RESULTS = "stampede.results";

  private final ExtensionContext context;
  private final List<BuiltInServers> servers = new ArrayList<>();

  LoadTester(ExtensionContext context) {
    this.context = context;
  }

  /** Starts built-in servers for a plan. Run their {@code plan()}, which is aimed at them. */
  public synchronized BuiltInServers serve(LoadPlan plan) {
    BuiltInServers started = BuiltInServers.startFor(plan);
    servers.add(started);
    return started;
  }

  /** Runs a plan in this JVM, and fails the test with the verdict's reasons unless it passes. */
  public LoadResult run(LoadPlan plan) {
    try (LoadGenerator generator = LoadGenerator.inProcess()) {
      return run(plan, generator);
    }
  }

  /** Does the same with a generator of the test's own, such as a cluster's, and leaves it open. */
  public LoadResult run(LoadPlan plan, LoadGenerator generator) {
    ExecutionOptions options =
        ExecutionOptions.defaults().onMessage(message -> publish("stampede.message", message));
    Optional<Path> directory =
        context.getConfigurationParameter(RESULTS).map(Path::of).map(this::newDirectory);
    LoadResult result = generator.run(plan, directory.map(options::saveIn).orElse(options));
    publish("stampede.result", result.toString());
    directory.ifPresent(path -> publish("stampede.directory", path.toString()));
    LoadAssertions.assertPassed(
        result, directory.map(path -> "Saved in " + path).stream().toList());
    return result;
  }

  synchronized void close() {
    servers.forEach(BuiltInServers::close);
    servers.clear();
  }

  private void publish(String key, String value) {
    if (!value.isBlank()) {
      context.publishReportEntry(key, value);
    }
  }

  /** Named for the test and numbered, since a saved run is never overwritten. */
  private Path newDirectory(Path parent) {
    String name =
        context.getRequiredTestClass().getSimpleName()
            + context.getTestMethod().map(method -> "." + method.getName()).orElse("");
    try {
      Files.createDirectories(parent);
      for (int number = 1; ; number++) {
        try {
          return Files.createDirectory(parent.resolve(name + "-" + number)).toAbsolutePath();
        } catch (FileAlreadyExistsException taken) {
          // An earlier run's, or that of a test running beside this one.
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(RESULTS + ": cannot make a directory in " + parent, e);
    }
  }
}
