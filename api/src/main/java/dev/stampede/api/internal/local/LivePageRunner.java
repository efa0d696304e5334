package dev.stampede.api.internal.local;

import dev.stampede.api.internal.run.Job;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.coordinator.Viewer;
import dev.stampede.coordinator.live.LocalPage;
import dev.stampede.coordinator.web.Token;
import dev.stampede.input.InputException;
import dev.stampede.results.Outcome;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A runner whose runs also show on a live page. */
public final class LivePageRunner implements PlanRunner {
  private final PlanRunner runner;
  private final LocalPage page;

  private LivePageRunner(PlanRunner runner, LocalPage page) {
    this.runner = runner;
    this.page = page;
  }

  /**
   * Takes the port first, so that one in use is refused before any node starts.
   *
   * @param token the user's own, or null for a random one that the printed address holds
   */
  public static PlanRunner open(
      Supplier<PlanRunner> runners, int port, @Nullable Token token, Consumer<String> notices) {
    Token key = token == null ? Token.random() : token;
    CompletableFuture<PlanRunner> opened = new CompletableFuture<>();
    LocalPage page;
    try {
      page = new LocalPage(port, key, () -> opened.join().interrupt());
    } catch (InputException e) {
      throw e.at("--ui-port");
    }
    try {
      opened.complete(runners.get());
    } catch (RuntimeException e) {
      page.close();
      throw e;
    }
    notices.accept(
        "Live page: " + page.url() + "/" + (token == null ? "#token=" + key.reveal() : ""));
    return new LivePageRunner(opened.join(), page);
  }

  @Override
  public SubmittedJob submit(Job job) {
    SubmittedJob ticket = runner.submit(job);
    page.queued(job.id(), job.plan());
    return (directory, viewer) -> {
      Outcome outcome =
          ticket.await(directory, Viewer.all(List.of(page.awaited(job.id(), job.plan()), viewer)));
      page.ended(job.id(), outcome, directory);
      return outcome;
    };
  }

  @Override
  public void interrupt() {
    runner.interrupt();
  }

  @Override
  public void clearInterrupt() {
    runner.clearInterrupt();
  }

  @Override
  public void close() {
    try (page) {
      runner.close();
    }
  }
}
