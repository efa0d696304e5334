package dev.stampede.cli.run;

import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.load.OneLineOptions;
import dev.stampede.cli.load.TlsOptions;
import dev.stampede.document.Content;
import dev.stampede.document.Draft;
import dev.stampede.input.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
      description = "Default: GET, or POST with a body.")
  private @Nullable String method;

  @Option(
      names = {"-H", "--header"},
      paramLabel = "'NAME: VALUE'",
      description = "Add a header. Repeatable.")
  private List<String> headers = new ArrayList<>();

  @Option(names = "--body", paramLabel = "TEXT", description = "The request's body.")
  private @Nullable String body;

  @Option(names = "--body-file", paramLabel = "FILE", description = "Take the body from a file.")
  private @Nullable Path bodyFile;

  @Option(names = "--no-keep-alive", description = "Open a connection for each request.")
  private boolean noKeepAlive;

  @Option(
      names = "--ok-status",
      paramLabel = "CODE",
      split = ",",
      description = "Count these statuses of 400 and above as successes.")
  private List<String> okStatuses = new ArrayList<>();

  @Mixin private OneLineOptions oneLine = new OneLineOptions();
  @Mixin private TlsOptions tls = new TlsOptions();
  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    if (body != null && bodyFile != null) {
      throw new InputException("give either --body or --body-file, not both.");
    }
    Draft draft =
        oneLine
            .draft("http")
            .set(SECTION + "url", url, "URL")
            .set(
                SECTION + "method",
                method == null && (body != null || bodyFile != null) ? "POST" : method,
                "--method")
            .set(SECTION + "headers", headerValues(), "--header")
            .set(SECTION + "body", bodyFile == null ? body : Content.ofFile(bodyFile), "--body")
            .set(SECTION + "keep_alive", !noKeepAlive, "--no-keep-alive")
            .set(SECTION + "ok_statuses", okStatuses, "--ok-status");
    tls.fill(draft, SECTION + "tls");
    return load.run(draft);
  }

  /** A header given twice becomes one with both values, which HTTP takes to mean the same. */
  private Map<String, String> headerValues() {
    Map<String, String> values = new LinkedHashMap<>();
    for (String header : headers) {
      String[] parts = header.split(":", 2);
      if (parts.length < 2) {
        throw new InputException("write a header as 'Name: value'.").at("--header");
      }
      String name = parts[0].strip();
      values.merge(
          name,
          parts[1].strip(),
          (first, second) -> first + (name.equalsIgnoreCase("Cookie") ? "; " : ", ") + second);
    }
    return values;
  }
}
