package dev.stampede.api.internal.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parent's handle on a {@link ChildNode}. */
final class NodeProcess {
  private static final Pattern INHERITED_OPTION =
      Pattern.compile(
          "(-X(m[sxn]|ss|log:cds|X:(?!StartFlightRecording|DumpLoadedClassList))|-D|--add-(opens|exports)=(java|jdk)\\.|--enable-|--sun-).*");

  private final String name;
  private final Process process;

  private NodeProcess(String name, Process process) {
    this.name = name;
    this.process = process;
  }

  /**
   * Starts a JVM like this one. It loads while the coordinator does, and waits to be told where to
   * join.
   */
  static NodeProcess start(String name, int threads, ProcessBuilder.Redirect errors) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED_OPTION.asMatchPredicate())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-cp",
            classPath(ChildNode.class.getClassLoader()),
            ChildNode.class.getName(),
            name,
            Integer.toString(threads)));
    try {
      return new NodeProcess(
          name,
          new ProcessBuilder(command)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(errors)
              .start());
    } catch (IOException e) {
      throw new InputException("cannot start a node process: " + e.getMessage()).at("--nodes");
    }
  }

  /**
   * The class path on which a new JVM finds what this loader does. A test runner or a build tool
   * may load Stampede with a loader of its own, or from the module path. A jar that holds only a
   * manifest works as it is.
   */
  static String classPath(ClassLoader loader) {
    List<String> entries = new ArrayList<>();
    for (ClassLoader each = loader; each != null; each = each.getParent()) {
      if (each instanceof URLClassLoader own) {
        Stream.of(own.getURLs())
            .filter(url -> url.getProtocol().equals("file"))
            .map(NodeProcess::file)
            .forEach(entries::add);
      }
    }
    entries.add(System.getProperty("java.class.path", ""));
    entries.add(System.getProperty("jdk.module.path", ""));
    entries.removeIf(String::isEmpty);
    return String.join(File.pathSeparator, entries);
  }

  private static String file(URL url) {
    try {
      return Path.of(url.toURI()).toString();
    } catch (URISyntaxException | IllegalArgumentException e) {
      // Some tools make their URLs without escaping them.
      return url.getPath();
    }
  }

  String name() {
    return name;
  }

  void join(Endpoint coordinator, Consumer<String> onExit) {
    var unused =
        process
            .onExit()
            .thenRun(() -> onExit.accept("its process exited with code " + process.exitValue()));
    try {
      process.getOutputStream().write((coordinator + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      process.destroyForcibly();
    }
  }

  void dismiss() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      process.destroyForcibly();
    }
  }

  void awaitExit() {
    process.onExit().completeOnTimeout(process, 2, TimeUnit.SECONDS).join();
    process.destroyForcibly().onExit().join();
  }
}
