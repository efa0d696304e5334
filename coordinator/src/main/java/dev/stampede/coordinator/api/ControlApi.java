package dev.stampede.coordinator.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stampede.coordinator.Terms;
import dev.stampede.coordinator.http.Refusal;
import dev.stampede.coordinator.http.Request;
import dev.stampede.coordinator.http.Response;
import dev.stampede.coordinator.http.Route;
import dev.stampede.document.Binder;
import dev.stampede.document.Surroundings;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.units.Durations;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The routes of {@code openapi.yaml}, which lies beside this class. */
public final class ControlApi {
  /** How long a follower's request is held when nothing happens. */
  private static final Duration POLL = Duration.ofSeconds(2);

  private static final int USUAL_LIMIT = 100;

  private final Runs runs;

  public ControlApi(Runs runs) {
    this.runs = runs;
  }

  public List<Route> routes() {
    List<Route> routes =
        new ArrayList<>(Route.probes(this::answers, () -> runs.accepting() && answers()));
    routes.addAll(
        List.of(
            Route.open("/v1/openapi.yaml", request -> description()),
            Route.of("GET", "/v1/cluster", request -> Response.json(runs.cluster())),
            Route.of(
                "GET",
                "/v1/runs",
                request -> Response.json(runs.list(request.number("limit").orElse(USUAL_LIMIT)))),
            Route.of("PUT", "/v1/runs/{id}", this::submit),
            Route.of("GET", "/v1/runs/{id}", request -> Response.json(runs.status(id(request)))),
            Route.of("DELETE", "/v1/runs/{id}", request -> Response.json(runs.delete(id(request)))),
            Route.of("GET", "/v1/runs/{id}/progress", this::progress),
            Route.of("PUT", "/v1/runs/{id}/rate", this::changeRate),
            Route.of(
                "POST", "/v1/runs/{id}/stop", request -> Response.json(runs.stop(id(request)))),
            Route.of(
                "GET", "/v1/runs/{id}/files", request -> Response.json(runs.files(id(request)))),
            Route.of("GET", "/v1/runs/{id}/files/{name}", this::file)));
    return routes;
  }

  private Response submit(Request request) throws IOException {
    request.allowOnly(List.of("nodes", "wait", "pause"));
    Terms terms =
        new Terms(
            request.number("nodes").orElse(null),
            request.parameter("wait", Durations::parse).orElse(Terms.USUAL_PATIENCE),
            request.parameter("pause", Durations::parse).orElse(Duration.ZERO));
    Plan plan = Binder.bind(Plan.class, Yaml.parse(request.body(), "plan"), Surroundings.NONE);
    Runs.Receipt receipt = runs.submit(id(request), request.body(), plan, terms);
    return Response.json(receipt.run()).withStatus(receipt.created() ? 201 : 200);
  }

  private Response changeRate(Request request) {
    RateOrder order =
        Binder.bind(RateOrder.class, Yaml.parse(request.body(), "body"), Surroundings.NONE);
    return Response.json(runs.changeRate(id(request), order));
  }

  private Response progress(Request request) throws InterruptedException {
    return Response.json(runs.progress(id(request), request.number("from").orElse(0), POLL));
  }

  private Response file(Request request) throws IOException {
    return Response.file(
        "application/octet-stream", runs.file(id(request), request.segment("name")));
  }

  private boolean answers() {
    try {
      var unused = runs.cluster();
      return true;
    } catch (Refusal e) {
      return false;
    }
  }

  private static Response description() throws IOException {
    try (InputStream text = requireNonNull(ControlApi.class.getResourceAsStream("openapi.yaml"))) {
      return Response.text("application/yaml", new String(text.readAllBytes(), UTF_8));
    }
  }

  private static String id(Request request) {
    return RunStatus.checkId(request.segment("id"));
  }
}
