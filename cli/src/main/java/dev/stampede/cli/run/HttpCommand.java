package dev.stampede.cli.run;

import dev.stampede.cli.load.HeaderOptions;
import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.load.OneLineOptions;
import dev.stampede.cli.load.TlsOptions;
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
    description = "Send HTTP/1.1 requests to one URL.",
    footer = {
      "",
      "Examples:",
      "  stampede http http://127.0.0.1:8080/ --connections 64 --duration 30s",
      "  stampede http http://127.0.0.1:8080/ --rate 500/s --threshold 'p99 < 5ms'",
      "  stampede http http://127.0.0.1:8080/ -X POST -H 'Content-Type: text/plain' --body hello"
    })
public final class HttpCommand implements Callable<Integer> {
  private static final String SECTION = "workloads.0.http.";

  @Parameters(paramLabel = "URL", description = "An http:// or https:// URL.")
  private String url = "";

  @Option(
      names = {"-X", "--method"},
      paramLabel = "METHOD",
      description = "The request's method. Default: GET, or POST with a body.")
  private @Nullable String method;

  @Mixin private HeaderOptions headers = new HeaderOptions();

  @Option(names = "--body", paramLabel = "TEXT", description = "The request's body.")
  private @Nullable String body;

  @Option(names = "--body-file", paramLabel = "FILE", description = "Take the body from a file.")
  private @Nullable Path bodyFile;

  @Option(names = "--no-keep-alive", description = "Open a connection for each request.")
  private boolean noKeepAlive;

  @Mixin private OneLineOptions oneLine = new OneLineOptions();
  @Mixin private TlsOptions tls = new TlsOptions();
  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    if (body != null && bodyFile != null) {
      throw new InputException("give either --body or --body-file, not both.");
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
            .set(SECTION + "keep_alive", !noKeepAlive, "--no-keep-alive");
    headers.fill(builder, SECTION);
    tls.fill(builder, SECTION + "tls");
    return load.run(builder);
  }
}
