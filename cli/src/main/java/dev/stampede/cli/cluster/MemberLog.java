package dev.stampede.cli.cluster;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;

/** The log of a coordinator or a node: a line for each event, behind the time. */
final class MemberLog implements Consumer<String> {
  private final PrintWriter err;

  MemberLog(PrintWriter err) {
    this.err = err;
  }

  /** Names come from other machines, so a control character in one must not forge a line. */
  @Override
  public void accept(String event) {
    err.println(
        Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + event.replaceAll("\\p{Cc}", " "));
    err.flush();
  }
}
