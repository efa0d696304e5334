package dev.stampede.coordinator.live;

import dev.stampede.coordinator.NodeStatus;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.coordinator.web.Access;
import dev.stampede.coordinator.web.WebResponse;
import dev.stampede.coordinator.web.WebRoute;
import dev.stampede.results.report.Page;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The live page, what it polls, and the metrics. */
public final class LiveRoutes {
  private static final int MOST_PAST = 50;

  private final RunSource site;
  private final RunTracker watch;
  private volatile @Nullable Long polledAt;

  /**
   * All that the page shows at one moment.
   *
   * @param run the run that is going, if it has reported yet
   * @param morePast whether there are past runs beyond those listed
   */
  record State(
      List<NodeStatus> nodes,
      List<RunStatus> queue,
      List<RunStatus> past,
      boolean morePast,
      @Nullable LiveRun run,
      boolean closing) {}

  public LiveRoutes(RunSource site, RunTracker watch) {
    this.site = site;
    this.watch = watch;
  }

  /**
   * A browser cannot send a token for the page itself, so that is open and holds no data. Its
   * script sends the token for all that it shows.
   */
  public List<WebRoute> routes(Access access) {
    WebResponse page =
        WebResponse.text(
                "text/html", Page.LIVE.html("Live", Map.of("needs_token", access.token() != null)))
            .withHeader("X-Frame-Options", "DENY");
    return List.of(
        WebRoute.open("/", request -> page),
        WebRoute.of("GET", "/v1/live", request -> WebResponse.json(state())),
        WebRoute.of("GET", "/metrics", request -> WebResponse.text(Metrics.MEDIA_TYPE, metrics())));
  }

  /** Whether a page has asked for the state this recently. */
  boolean polledWithin(Duration time) {
    Long at = polledAt;
    return at != null && System.nanoTime() - at < time.toNanos();
  }

  private State state() {
    polledAt = System.nanoTime();
    boolean closing = site.closing();
    List<RunStatus> queue = site.queue();
    List<RunStatus> past = site.past(MOST_PAST + 1);
    // A run that ended between the two calls is in both.
    return new State(
        site.nodes(),
        queue.stream()
            .filter(run -> past.stream().noneMatch(ended -> ended.id().equals(run.id())))
            .toList(),
        past.stream().limit(MOST_PAST).toList(),
        past.size() > MOST_PAST,
        watch.latest().flatMap(WatchedRun::live).orElse(null),
        closing);
  }

  private String metrics() throws IOException {
    Metrics metrics = new Metrics();
    metrics.site(site);
    watch.describe(metrics);
    return metrics.text();
  }
}
