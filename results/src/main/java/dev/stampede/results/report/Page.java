package dev.stampede.results.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stampede.results.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A kind of page. Each is one file that holds its style, its script and its data as JSON, and whose
 * policy lets the browser load nothing from elsewhere.
 */
public enum Page {
  /** Shows a {@link RunReport}. */
  RUN("showReport(runView);", "figures specs lines times hits counters run"),
  /** Shows the content of campaign.json. */
  CAMPAIGN("showReport(campaignView);", "scatter campaign"),
  /** Shows the content of search.json. */
  SEARCH("showReport(searchView);", "figures scatter search"),
  /** Shows the content of sweep.json. */
  SWEEP("showReport(sweepView);", "scatter sweep"),
  /** Shows what its server has, and is told only whether that needs a token. */
  LIVE("showReport(liveView);", "figures specs lines times hits counters run api board live");

  /** The name of the report in a directory. */
  public static final String FILE = "report.html";

  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final String SHARED_SCRIPTS = "format parts frame";
  private static final String TEMPLATE =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; connect-src '%s'; img-src data:; base-uri 'none'; form-action 'none'; style-src '%s'; script-src '%s'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%s · Stampede</title>
      <link rel="icon" href="data:,">
      <style>%s</style>
      </head>
      <body>
      <noscript>This page draws itself with JavaScript, which is turned off.</noscript>
      <script id="data" type="application/json">%s</script>
      <script type="module">%s</script>
      </body>
      </html>
      """;

  private final String start;
  private final String scripts;

  Page(String start, String scripts) {
    this.start = start;
    this.scripts = scripts;
  }

  /** The whole file. */
  public String html(String title, Object data) {
    String style = resource(UPLOT + "dist/uPlot.min.css") + resource("page.css");
    String script = script();
    return TEMPLATE.formatted(
        this == LIVE ? "self" : "none",
        digest(style),
        digest(script),
        escape(title),
        style,
        json(data),
        script);
  }

  private String script() {
    return "/* uPlot: "
        + resource(UPLOT + "LICENSE")
        + "*/\n"
        + resource(UPLOT + "dist/uPlot.iife.min.js")
        + Stream.of((SHARED_SCRIPTS + " " + scripts).split(" "))
            .map(name -> resource(name + ".js"))
            .collect(Collectors.joining("\n", "\n", "\n"))
        + start;
  }

  /** With no {@code <} in it, no text can end the element that holds it. */
  private static String json(Object data) {
    try {
      return Json.MAPPER.writeValueAsString(data).replace("<", "\\u003c");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** Browsers turn CRLF into LF before they check a digest. */
  private static String resource(String name) {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String digest(String text) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
