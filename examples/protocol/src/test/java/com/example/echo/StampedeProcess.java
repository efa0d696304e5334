package com.example.echo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The {@code stampede} command in a process of its own, with the plug-in or without. */
record StampedeProcess(Process process, Path log) implements AutoCloseable {
  /** The process inherits {@code STAMPEDE_PLUGINS}, which the pom sets. */
  static StampedeProcess withPlugin(Path directory, String words) throws IOException {
    return start(directory, words, true);
  }

  static StampedeProcess withoutPlugin(Path directory, String words) throws IOException {
    return start(directory, words, false);
  }

  /** Waits for the end, checks the exit code, and returns all that was printed. */
  String exits(int code) throws IOException, InterruptedException {
    try (StampedeProcess ending = this) {
      int actual = ending.process.waitFor();
      String output = Files.readString(log);
      assertThat(actual).as(output).isEqualTo(code);
      return output;
    }
  }

  void awaitOutput(String text) throws IOException, InterruptedException {
    while (!Files.readString(log).contains(text)) {
      assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
      Thread.sleep(50);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private static StampedeProcess start(Path directory, String words, boolean plugin)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.stampede.cli.Stampede"));
    command.addAll(List.of(words.split(" ")));
    Path log = Files.createTempFile(directory, "stampede", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    if (!plugin) {
      builder.environment().remove("STAMPEDE_PLUGINS");
    }
    return new StampedeProcess(builder.start(), log);
  }
}
