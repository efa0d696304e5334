package dev.stampede.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The parent's handle on a {@link ChildNode}. */
final class NodeProcess {
  private static final Pattern INHERITED_OPTION =
      Pattern.compile(
          "(-X(m[sxn]|ss|log:cds|X:(?!StartFlightRecording|DumpLoadedClassList))|-D|--add-|--enable-|--sun-).*");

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
  static NodeProcess start(String name, int threads) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED_OPTION.asMatchPredicate())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            ChildNode.class.getName(),
            name,
            Integer.toString(threads)));
    try {
      return new NodeProcess(
          name,
          new ProcessBuilder(command)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start());
    } catch (IOException e) {
      throw new InputException("cannot start a node process: " + e.getMessage()).at("--nodes");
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
