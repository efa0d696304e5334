package dev.stampede.api.internal.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.units.Durations;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs a campaign's before and after commands on this machine. Their output goes to files, so that
 * a server which one leaves running holds nothing up.
 */
final class CampaignHooks {
  private static final int TAIL_BYTES = 600;

  private final Campaign campaign;
  private final CampaignDirectory directory;
  private final Path logs;
  private final CompletableFuture<Boolean> interrupted;

  CampaignHooks(
      Campaign campaign, CampaignDirectory directory, CompletableFuture<Boolean> interrupted) {
    this.campaign = campaign;
    this.directory = directory;
    this.logs = directory.path().resolve("commands");
    this.interrupted = interrupted;
  }

  /** Runs the before command, and returns what went wrong, if anything. */
  Optional<String> before(PlannedRun slot) throws IOException {
    if (campaign.file().hasCommands()) {
      Files.createDirectories(logs);
      Files.writeString(debt(slot), "");
    }
    return run("before", campaign.file().before(), slot, interrupted);
  }

  /**
   * Runs the after command if the run still needs it, even once interrupted, since it cleans up.
   */
  Optional<String> settle(PlannedRun slot) throws IOException {
    if (!Files.exists(debt(slot))) {
      return Optional.empty();
    }
    Optional<String> fault = run("after", campaign.file().after(), slot, new CompletableFuture<>());
    Files.delete(debt(slot));
    return fault;
  }

  /**
   * A file that is there from the start of the before command to the end of the after command, and
   * so outlives a kill.
   */
  private Path debt(PlannedRun slot) {
    return logs.resolve(slot.key() + ".open");
  }

  private Optional<String> run(
      String which, @Nullable String command, PlannedRun slot, CompletableFuture<Boolean> cancelled)
      throws IOException {
    if (command == null) {
      return Optional.empty();
    }
    Path log = logs.resolve(slot.key() + "-" + which + ".log");
    Process process = start(command, slot, log);
    Duration limit = campaign.file().commandTimeout();
    CompletableFuture.anyOf(process.onExit(), cancelled)
        .completeOnTimeout(false, limit.toNanos(), TimeUnit.NANOSECONDS)
        .join();
    String fault;
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      descendants.forEach(ProcessHandle::destroyForcibly);
      fault =
          cancelled.isDone()
              ? "was interrupted"
              : "took longer than the command_timeout of " + Durations.format(limit);
    } else if (process.exitValue() != 0) {
      fault = "exited with code " + process.exitValue();
    } else {
      return Optional.empty();
    }
    return Optional.of(
        "The "
            + which
            + " command of run "
            + slot.number()
            + " "
            + fault
            + lastLine(log)
            + ". Its output is in "
            + log
            + ".");
  }

  private Process start(String command, PlannedRun slot, Path log) throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-ec", command)
            .directory(campaign.directory().toAbsolutePath().toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    shell.environment().putAll(slot.point().variables(Axis.Choice::value));
    shell
        .environment()
        .putAll(
            Map.of(
                "CAMPAIGN_DIR", directory.path().toAbsolutePath().toString(),
                "CAMPAIGN_RUN", Integer.toString(slot.number()),
                "CAMPAIGN_RUN_DIR", directory.pathOf(slot).toAbsolutePath().toString(),
                "CAMPAIGN_REPEAT", Integer.toString(slot.repeat())));
    Process process = shell.start();
    process.getOutputStream().close();
    return process;
  }

  private static String lastLine(Path log) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
      long length = file.length();
      byte[] tail = new byte[(int) Math.min(TAIL_BYTES, length)];
      file.seek(length - tail.length);
      file.readFully(tail);
      return new String(tail, UTF_8)
          .strip()
          .lines()
          .reduce((earlier, later) -> later)
          .map(line -> " (" + line.replaceAll("\\p{Cc}", " ") + ")")
          .orElse("");
    }
  }
}
