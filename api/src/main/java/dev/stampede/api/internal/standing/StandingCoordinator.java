package dev.stampede.api.internal.standing;

import akka.actor.typed.ActorSystem;
import dev.stampede.cluster.MemberAddress;
import dev.stampede.cluster.Membership;
import dev.stampede.coordinator.Coordinator;
import dev.stampede.coordinator.api.ControlApi;
import dev.stampede.coordinator.api.RunArchive;
import dev.stampede.coordinator.api.Runs;
import dev.stampede.coordinator.live.LiveRoutes;
import dev.stampede.coordinator.live.RunSource;
import dev.stampede.coordinator.live.RunTracker;
import dev.stampede.coordinator.web.Access;
import dev.stampede.coordinator.web.WebRoute;
import dev.stampede.coordinator.web.WebServer;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The coordinator of a standing cluster, with its queue of runs and its API.
 *
 * @param presence where it listens for nodes
 * @param api where it listens for clients
 * @param journal hears a line for each event
 */
public record StandingCoordinator(
    MemberAddress presence,
    Endpoint api,
    Access access,
    Resolver resolver,
    Consumer<String> journal) {
  private static final Duration LONGEST_STOP = Duration.ofSeconds(15);

  /** Time for those who follow a run to fetch its end. */
  private static final Duration LINGER = Duration.ofSeconds(2);

  /**
   * Serves for as long as {@code whileUp} takes, then ends the current run in good order.
   *
   * @param whileUp is given the address that nodes join, and the API's URL
   */
  public void serve(RunArchive archive, BiConsumer<Endpoint, String> whileUp)
      throws InterruptedException {
    ActorSystem<Void> system = Membership.member(Membership.Role.COORDINATOR, presence);
    try {
      Endpoint address = Membership.address(system);
      Membership.join(system, address);
      RunTracker watch = new RunTracker();
      Runs runs =
          new Runs(
              Membership.spawn(
                  system, Membership.Role.COORDINATOR, Coordinator.create(journal, resolver)),
              archive,
              watch,
              journal);
      try (WebServer server = new WebServer(api, access, routes(runs, watch, access))) {
        whileUp.accept(address, server.url());
        stop(runs);
      }
    } finally {
      Membership.terminate(system);
    }
  }

  /** Everything that the API's port serves. */
  private static List<WebRoute> routes(Runs runs, RunTracker watch, Access access) {
    return Stream.concat(
            new ControlApi(runs).routes().stream(),
            new LiveRoutes(RunSource.of(runs), watch).routes(access).stream())
        .toList();
  }

  private static void stop(Runs runs) throws InterruptedException {
    // An interrupt asks for the same orderly end as a signal does.
    var unused = Thread.interrupted();
    if (runs.close(LONGEST_STOP)) {
      Thread.sleep(LINGER.toMillis());
    }
  }
}
