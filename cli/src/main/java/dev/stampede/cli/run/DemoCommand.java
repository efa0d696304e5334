package dev.stampede.cli.run;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.serve.CollapsingDemo;
import dev.stampede.api.internal.serve.DemoServers;
import dev.stampede.cli.console.TextTable;
import dev.stampede.cli.load.LoadOptions;
import dev.stampede.text.NumberText;
import dev.stampede.units.Size;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stampede demo}. */
@Command(
    name = "demo",
    description = {
      "Load the built-in servers with both protocols, from two node processes, for 15 s.",
      "Robots go through two caching proxies, to show what cache_promote saves."
    },
    footer = {
      "",
      "Examples:",
      "  stampede demo",
      "  stampede demo --collapse",
      "  stampede demo --print-plan"
    })
public final class DemoCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;
  @Mixin private LoadOptions load = new LoadOptions();

  @Option(
      names = "--collapse",
      description =
          "Show what collapsing misses saves instead: two proxies, a slow origin and objects that expire.")
  private boolean collapse;

  @Override
  public Integer call() {
    load.defaultNodes(2);
    return collapse ? showCollapsing() : showPromotion();
  }

  private int showCollapsing() {
    try (CollapsingDemo servers = new CollapsingDemo()) {
      int exitCode = load.run(servers.plan());
      print(
          spared(
              new Totals(servers.collapsingStatistics()), new Totals(servers.plainStatistics())));
      return exitCode;
    }
  }

  private int showPromotion() {
    try (DemoServers servers = new DemoServers()) {
      int exitCode = load.run(servers.plan());
      print(
          savings(
              new Totals(servers.promotingStatistics()), new Totals(servers.plainStatistics())));
      return exitCode;
    }
  }

  private void print(String text) {
    requireNonNull(command).commandLine().getOut().print(text);
  }

  private static String spared(Totals collapsing, Totals plain) {
    if (collapsing.get("requests") == 0 || plain.get("origin_requests") == 0) {
      return "";
    }
    TextTable table =
        new TextTable()
            .row(List.of("proxy, whole run", "requests", "collapsed", "origin requests"))
            .row(plain.counts("fetch every miss", "requests", "collapsed", "origin_requests"))
            .row(collapsing.counts("collapse misses", "requests", "collapsed", "origin_requests"));
    double saved =
        1 - collapsing.perRequest("origin_requests") / plain.perRequest("origin_requests");
    return "\n"
        + table
        + "Collapsing saved "
        + NumberText.percent(saved)
        + " of the origin's requests.\n";
  }

  /** Compares by request, since the two proxies got the same load but not the same count. */
  private static String savings(Totals promoting, Totals plain) {
    if (promoting.get("requests") == 0 || plain.get("bytes_written") == 0) {
      return "";
    }
    TextTable table =
        new TextTable()
            .row(
                List.of(
                    DemoServers.CACHE + " proxy, whole run",
                    "requests",
                    "hits",
                    "written",
                    "evictions"))
            .row(plain.row("admit everything"))
            .row(promoting.row("cache_promote lru hits=2"));
    double saved = 1 - promoting.perRequest("bytes_written") / plain.perRequest("bytes_written");
    return "\n"
        + table
        + "Promotion saved "
        + NumberText.percent(saved)
        + " of the cache's writes.\n";
  }

  private record Totals(Map<String, Long> statistics) {
    long get(String name) {
      return requireNonNull(statistics.get("proxy." + name));
    }

    double perRequest(String name) {
      return (double) get(name) / get("requests");
    }

    List<String> counts(String title, String... names) {
      return Stream.concat(
              Stream.of(title), Stream.of(names).map(name -> NumberText.number(get(name))))
          .toList();
    }

    List<String> row(String title) {
      return List.of(
          title,
          NumberText.number(get("requests")),
          NumberText.percent(perRequest("hits")),
          Size.rounded((double) get("bytes_written")),
          NumberText.number(get("evictions")));
    }
  }
}
