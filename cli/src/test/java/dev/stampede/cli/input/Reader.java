package dev.stampede.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.cli.fixture.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Each kind of file, with a command that reads it, shows what it made of it, and sends nothing. */
enum Reader {
  PLAN("plan.yaml", "check @plan.yaml --print-plan"),
  CAMPAIGN("campaign.yaml", "check @campaign.yaml --print-plan"),
  MEMASLAP("memaslap.cnf", "memaslap -s 127.0.0.1:1 -F @memaslap.cnf --print-plan"),
  PGL("main.pg", "check main.pg --cfg_dirs @ --print-plan"),
  INCLUDE("part.pg", "check main.pg --cfg_dirs @ --print-plan"),
  TABLE("sizes.pgd", "check main.pg --cfg_dirs @ --print-plan"),
  FOREIGN_TRACE("foreign.log", "check foreign.pg --cfg_dirs @"),
  REMAP("remap.config", "simulate --trace @few.log --remap @remap.config --csv"),
  URL_LIST("urls.txt", "simulate @world.yaml --remap @world.config --requests 50 --hits=2 --csv"),
  TRACE("trace", "simulate --trace @trace --hits=2 --csv"),
  CA("ca.pem", "http https://127.0.0.1:1/ --tls-ca @ca.pem --print-plan");

  private final String file;
  private final String command;

  Reader(String file, String command) {
    this.file = file;
    this.command = command;
  }

  /** Saves the file beside those that its command also needs, and gives the command's words. */
  List<String> prepare(Path directory, byte[] bytes) throws IOException {
    for (var companion : Samples.COMPANIONS.entrySet()) {
      Files.writeString(directory.resolve(companion.getKey()), companion.getValue());
    }
    Files.write(directory.resolve(file), bytes);
    return Stream.of(command.split(" ")).map(word -> word.replace("@", directory + "/")).toList();
  }

  Run read(Path directory, byte[] bytes) throws IOException {
    return Run.command(prepare(directory, bytes).toArray());
  }

  Run read(Path directory, String text) throws IOException {
    return read(directory, text.getBytes(UTF_8));
  }
}
