package dev.stampede.coordinator.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stampede.coordinator.RunOptions;
import dev.stampede.coordinator.web.WebException;
import dev.stampede.coordinator.web.WebRequest;
import dev.stampede.coordinator.web.WebResponse;
import dev.stampede.coordinator.web.WebRoute;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Field;
import dev.stampede.document.Tree;
import dev.stampede.document.Yaml;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Protocols;
import dev.stampede.plan.Traffic;
import dev.stampede.units.Durations;
import dev.stampede.units.Size;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The routes of {@code openapi.yaml}, which lies beside this class. */
public final class ControlApi {
  /** How long a follower's request is held when nothing happens. */
  private static final Duration POLL = Duration.ofSeconds(2);

  private static final int USUAL_LIMIT = 100;

  private final Runs runs;

  public ControlApi(Runs runs) {
    this.runs = runs;
  }

  public List<WebRoute> routes() {
    List<WebRoute> routes =
        new ArrayList<>(WebRoute.probes(this::answers, () -> runs.accepting() && answers()));
    routes.addAll(
        List.of(
            WebRoute.open("/v1/openapi.yaml", request -> description()),
            WebRoute.of("GET", "/v1/cluster", request -> WebResponse.json(runs.cluster())),
            WebRoute.of(
                "GET",
                "/v1/runs",
                request ->
                    WebResponse.json(runs.list(request.number("limit").orElse(USUAL_LIMIT)))),
            WebRoute.of("PUT", "/v1/runs/{id}", this::submit),
            WebRoute.of(
                "GET", "/v1/runs/{id}", request -> WebResponse.json(runs.status(id(request)))),
            WebRoute.of(
                "DELETE", "/v1/runs/{id}", request -> WebResponse.json(runs.delete(id(request)))),
            WebRoute.of("GET", "/v1/runs/{id}/progress", this::progress),
            WebRoute.of("PUT", "/v1/runs/{id}/rate", this::changeRate),
            WebRoute.of(
                "POST", "/v1/runs/{id}/stop", request -> WebResponse.json(runs.stop(id(request)))),
            WebRoute.of(
                "GET", "/v1/runs/{id}/files", request -> WebResponse.json(runs.files(id(request)))),
            WebRoute.of("GET", "/v1/runs/{id}/files/{name}", this::file),
            WebRoute.of(
                "GET",
                "/v1/traces/{sha256}",
                request -> WebResponse.json(runs.trace(request.segment("sha256")))),
            WebRoute.of("PUT", "/v1/traces/{sha256}", this::addToTrace)));
    return routes;
  }

  private WebResponse submit(WebRequest request) throws IOException {
    request.allowOnly(List.of("nodes", "wait", "pause"));
    RunOptions options =
        new RunOptions(
            request.number("nodes").orElse(null),
            request.parameter("wait", Durations::parse).orElse(RunOptions.USUAL_PATIENCE),
            request.parameter("pause", Durations::parse).orElse(Duration.ZERO));
    String text = request.body();
    Plan plan = plan(text);
    Runs.Receipt receipt = runs.submit(id(request), text, plan, options);
    return WebResponse.json(receipt.run()).withStatus(receipt.created() ? 201 : 200);
  }

  /** The sender may have a plug-in that this process lacks, and must learn where it is missing. */
  private static Plan plan(String text) {
    Tree tree = Yaml.parse(text, "plan");
    Optional<String> lacked = Protocols.lackedBy(tree);
    if (lacked.isPresent()) {
      List<String> sections = Traffic.variants().stream().map(Field::nameOf).toList();
      throw new InputException(
          Protocols.lack("the coordinator lacks", lacked.get())
              + " It has "
              + String.join(", ", sections)
              + ".");
    }
    return Binder.bind(Plan.class, tree, BindContext.NONE);
  }

  private WebResponse addToTrace(WebRequest request) throws IOException {
    request.allowOnly(List.of("size", "offset"));
    long size =
        request
            .parameter("size", Size::parse)
            .map(Size::bytes)
            .orElse((long) request.bytes().length);
    long offset = request.parameter("offset", Size::parse).map(Size::bytes).orElse(0L);
    return WebResponse.json(
        runs.addToTrace(request.segment("sha256"), size, offset, request.bytes()));
  }

  private WebResponse changeRate(WebRequest request) {
    RateOrder order =
        Binder.bind(RateOrder.class, Yaml.parse(request.body(), "body"), BindContext.NONE);
    return WebResponse.json(runs.changeRate(id(request), order));
  }

  private WebResponse progress(WebRequest request) throws InterruptedException {
    return WebResponse.json(runs.progress(id(request), request.number("from").orElse(0), POLL));
  }

  private WebResponse file(WebRequest request) throws IOException {
    return WebResponse.file(
        "application/octet-stream", runs.file(id(request), request.segment("name")));
  }

  private boolean answers() {
    try {
      var unused = runs.cluster();
      return true;
    } catch (WebException e) {
      return false;
    }
  }

  private static WebResponse description() throws IOException {
    try (InputStream text = requireNonNull(ControlApi.class.getResourceAsStream("openapi.yaml"))) {
      return WebResponse.text("application/yaml", new String(text.readAllBytes(), UTF_8));
    }
  }

  private static String id(WebRequest request) {
    return RunStatus.checkId(request.segment("id"));
  }
}
