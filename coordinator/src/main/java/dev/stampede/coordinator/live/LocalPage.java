package dev.stampede.coordinator.live;

import dev.stampede.coordinator.NodeStatus;
import dev.stampede.coordinator.RunState;
import dev.stampede.coordinator.Viewer;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.coordinator.web.Access;
import dev.stampede.coordinator.web.Token;
import dev.stampede.coordinator.web.WebException;
import dev.stampede.coordinator.web.WebResponse;
import dev.stampede.coordinator.web.WebRoute;
import dev.stampede.coordinator.web.WebServer;
import dev.stampede.plan.Plan;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.report.Page;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.units.Endpoint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The live page and the metrics for the runs of one command, on loopback, for as long as the
 * command lasts. Any thread may call it.
 */
public final class LocalPage implements RunSource, AutoCloseable {
  /** Time for an open page, which asks every second, to fetch the last result. */
  private static final Duration LINGER = Duration.ofSeconds(3);

  private final RunTracker watch = new RunTracker();
  private final Map<String, RunStatus> runs = new LinkedHashMap<>();
  private final Map<String, Path> reports = new HashMap<>();
  private final Runnable stop;
  private final LiveRoutes live = new LiveRoutes(this, watch);
  private final WebServer server;
  private List<Participant> nodes = List.of();
  private boolean closing;

  /**
   * Starts listening.
   *
   * @param port 0 for any that is free
   * @param stop what the stop button does
   */
  public LocalPage(int port, Token token, Runnable stop) {
    this.stop = stop;
    Access access = new Access(null, token);
    List<WebRoute> routes = new ArrayList<>(live.routes(access));
    routes.add(WebRoute.of("POST", "/v1/runs/{id}/stop", request -> stop(request.segment("id"))));
    routes.add(
        WebRoute.of(
            "GET", "/v1/runs/{id}/files/" + Page.FILE, request -> report(request.segment("id"))));
    this.server = new WebServer(new Endpoint("127.0.0.1", port), access, routes);
  }

  public String url() {
    return server.url();
  }

  public synchronized void queued(String id, Plan plan) {
    runs.put(id, RunStatus.queued(id, plan.name(), Instant.now()));
  }

  /** A queued run's turn has come. Returns what is to be shown its intervals. */
  public Viewer awaited(String id, Plan plan) {
    change(id, run -> run.in(RunState.PREPARING));
    Viewer status =
        new Viewer() {
          @Override
          public void started(List<Participant> participants) {
            synchronized (LocalPage.this) {
              nodes = participants;
              change(id, run -> run.in(RunState.RUNNING));
            }
          }
        };
    return Viewer.all(List.of(status, watch.submitted(id, plan)));
  }

  /** The directory is where the run was saved, if anywhere. */
  public synchronized void ended(String id, Outcome outcome, @Nullable RunDirectory directory) {
    watch.ended(id, outcome);
    if (outcome instanceof Outcome.Judged judged) {
      change(id, run -> run.finished(judged.result()));
    } else if (outcome instanceof Outcome.Rejected rejected) {
      change(id, run -> run.rejected(rejected.reason()));
    }
    if (directory != null) {
      reports.put(id, directory.path().resolve(Page.FILE));
    }
  }

  @Override
  public synchronized List<NodeStatus> nodes() {
    NodeStatus.State state =
        queue().stream().anyMatch(run -> run.state() == RunState.RUNNING)
            ? NodeStatus.State.BUSY
            : NodeStatus.State.IDLE;
    return nodes.stream()
        .map(node -> new NodeStatus(node.name(), "", state, node.threads(), 1, Map.of()))
        .toList();
  }

  @Override
  public synchronized List<RunStatus> queue() {
    return runs.values().stream().filter(run -> !run.state().over()).toList();
  }

  @Override
  public synchronized List<RunStatus> past(int limit) {
    List<RunStatus> all = new ArrayList<>(runs.values());
    Collections.reverse(all);
    return all.stream().filter(run -> run.state().over()).limit(limit).toList();
  }

  @Override
  public synchronized boolean closing() {
    return closing;
  }

  @Override
  public void close() {
    synchronized (this) {
      closing = true;
    }
    try (server) {
      if (live.polledWithin(LINGER)) {
        Thread.sleep(LINGER.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void change(String id, UnaryOperator<RunStatus> change) {
    runs.computeIfPresent(id, (unused, run) -> change.apply(run));
  }

  /** Stopping a run stops the command, and so the runs behind it too. */
  private synchronized WebResponse stop(String id) {
    RunStatus run = runs.get(id);
    if (run == null) {
      throw new WebException(404, "there is no such run.");
    } else if (!run.state().over()) {
      stop.run();
    }
    return WebResponse.json(run);
  }

  private synchronized WebResponse report(String id) {
    Path file = reports.get(id);
    if (file != null && Files.exists(file)) {
      return WebResponse.file("application/octet-stream", file);
    }
    return watch
        .find(id)
        .flatMap(WatchedRun::report)
        .map(report -> WebResponse.text("application/octet-stream", report.html()))
        .orElseThrow(() -> new WebException(404, "the run has no report."));
  }
}
