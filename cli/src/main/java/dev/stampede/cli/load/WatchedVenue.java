package dev.stampede.cli.load;

import dev.stampede.coordinator.Viewer;
import dev.stampede.coordinator.control.Outcome;
import dev.stampede.coordinator.http.Token;
import dev.stampede.coordinator.live.LocalPage;
import dev.stampede.input.InputException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A venue whose runs also show on a live page. */
final class WatchedVenue implements Venue {
  private final Venue venue;
  private final LocalPage page;

  private WatchedVenue(Venue venue, LocalPage page) {
    this.venue = venue;
    this.page = page;
  }

  /**
   * Takes the port first, so that one in use is refused before any node starts.
   *
   * @param token the user's own, or null for a random one that the printed address holds
   */
  static Venue open(Supplier<Venue> venues, int port, @Nullable Token token, PrintWriter err) {
    Token key = token == null ? Token.random() : token;
    CompletableFuture<Venue> opened = new CompletableFuture<>();
    LocalPage page;
    try {
      page = new LocalPage(port, key, () -> opened.join().interrupt());
    } catch (InputException e) {
      throw e.at("--ui-port");
    }
    try {
      opened.complete(venues.get());
    } catch (RuntimeException e) {
      page.close();
      throw e;
    }
    err.println("Live page: " + page.url() + "/" + (token == null ? "#token=" + key.reveal() : ""));
    err.flush();
    return new WatchedVenue(opened.join(), page);
  }

  @Override
  public Ticket submit(Job job) {
    Ticket ticket = venue.submit(job);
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
    venue.interrupt();
  }

  @Override
  public void close() {
    try (page) {
      venue.close();
    }
  }
}
