package dev.stampede.cli.run;

import dev.stampede.cli.load.HttpOptions;
import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.load.OneLineOptions;
import dev.stampede.document.Content;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stampede http}. */
@Command(
    name = "http",
    description = "Send HTTP requests to one URL, or those of a file.",
    footer = {
      "",
      "Examples:",
      "  stampede http http://127.0.0.1:8080/ --connections 64 --duration 30s",
      "  stampede http http://127.0.0.1:8080/ --rate 500/s --threshold 'p99 < 5ms'",
      "  stampede http http://127.0.0.1:8080/ -X POST -H 'Content-Type: text/plain' --body hello",
      "  stampede http 'http://127.0.0.1:8080/item/{zipf:100000:0.8}' --expect-status 200",
      "  stampede http --request-file site.har http://127.0.0.1:8080",
      "  stampede http http://127.0.0.1:8080/film.mp4 --range-segment 2MB"
    })
public final class HttpCommand implements Callable<Integer> {
  private static final String SECTION = "workloads.0.http.";

  @Parameters(
      paramLabel = "URL",
      arity = "0..1",
      description =
          "An http:// or https:// URL. Its path may hold {n}, {uniform:1..1000} or"
              + " {zipf:100000:0.8}. With --request-file, the base URL.")
  private @Nullable String url;

  @Option(
      names = "--request-file",
      paramLabel = "FILE",
      description = "Send the requests in this file: one URL a line, vegeta's targets, CSV or HAR.")
  private @Nullable String requestFile;

  @Option(
      names = "--order",
      paramLabel = "CHOICE",
      description = "sequential or weighted. Default: weighted if the file has weights.")
  private @Nullable String order;

  @Option(
      names = {"-X", "--method"},
      paramLabel = "METHOD",
      description = "The request's method. Default: GET, or POST with a body.")
  private @Nullable String method;

  @Option(names = "--body", paramLabel = "TEXT", description = "The request's body.")
  private @Nullable String body;

  @Option(names = "--body-file", paramLabel = "FILE", description = "Take the body from a file.")
  private @Nullable Path bodyFile;

  @Mixin private HttpOptions http = new HttpOptions();
  @Mixin private OneLineOptions oneLine = new OneLineOptions();
  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    if (body != null && bodyFile != null) {
      throw new InputException("give either --body or --body-file, not both.");
    } else if (url == null && requestFile == null) {
      throw new InputException(
          "stampede http needs URL or --request-file FILE.\nSee stampede http --help.");
    }
    PlanBuilder builder =
        oneLine
            .builder("http")
            .set(SECTION + "url", url, "URL")
            .set(
                SECTION + "method",
                method == null && (body != null || bodyFile != null) ? "POST" : method,
                "--method")
            .set(SECTION + "body", bodyFile == null ? body : Content.ofFile(bodyFile), "--body")
            .set(SECTION + "request_file", requestFile, "--request-file")
            .set(SECTION + "order", order, "--order");
    http.fill(builder, SECTION);
    return load.run(builder);
  }
}
