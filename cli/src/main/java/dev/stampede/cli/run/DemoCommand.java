package dev.stampede.cli.run;

import static java.util.Objects.requireNonNull;

import dev.stampede.cli.console.TextTable;
import dev.stampede.cli.load.LoadOptions;
import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.memcached.server.MemcachedServer;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.proxy.ProxySettings;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.text.Words;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code stampede demo}. */
@Command(
    name = "demo",
    description = {
      "Load the built-in servers with both protocols, from two node processes, for 15 s.",
      "Robots go through two caching proxies, to show what cache_promote saves."
    },
    footer = {"", "Examples:", "  stampede demo", "  stampede demo --print-plan"})
public final class DemoCommand implements Callable<Integer> {
  private static final Endpoint ANY_PORT = new Endpoint("127.0.0.1", 0);
  private static final Size CACHE = Size.parse("2MB");
  private static final String PROMOTION =
      "@plugin=cache_promote.so @pparam=--policy=lru @pparam=--hits=2 @pparam=--stats-enable-with-id=demo";

  private static final String PLAN =
      """
      name: demo
      workloads:
        - name: web
          rate: 200/s
          polygraph: {origins: ['ORIGIN'], proxies: ['PROMOTING'], connections: {per_robot: 2}, MODEL}
        - name: web-admit-all
          rate: 200/s
          polygraph: {origins: ['ORIGIN'], proxies: ['PLAIN'], connections: {per_robot: 2}, MODEL}
        - name: kv
          rate: 2000/s
          memcached: {servers: ['MEMCACHED']}
      phases:
        - {name: ramp, duration: 3s, load: 10%..100%, measured: false}
        - {name: steady, duration: 12s}
      thresholds:
        - errors < 0.1%
        - kv.hit_ratio > 90%
      target_counters:
        - {name: proxy, url: 'http://ADMIN/stats', only: [proxy.hits, proxy.misses, plugin.cache_promote.demo.promoted]}
        - {name: memcached, memcached: 'MEMCACHED', only: [cmd_get, cmd_set]}
      """
          .replace(
              "MODEL",
              "recurrence: 100%, contents: [{cachable: 90%}], world: {prefilled: 200000, capacity: 200000}");

  @Spec private @Nullable CommandSpec command;
  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    try (Origin origin = Origin.start(ANY_PORT);
        ProxyServer promoting = proxy(origin, PROMOTION);
        ProxyServer plain = proxy(origin, "");
        MemcachedServer memcached = MemcachedServer.start(ANY_PORT)) {
      String plan =
          PLAN.replace("ORIGIN", origin.address().toString())
              .replace("PROMOTING", promoting.address().toString())
              .replace("PLAIN", plain.address().toString())
              .replace("ADMIN", promoting.serveAdmin(ANY_PORT).toString())
              .replace("MEMCACHED", memcached.address().toString());
      load.defaultNodes(2);
      int exitCode =
          load.run(new PlanBuilder(Yaml.parse(plan, "demo"), BindContext.local(Path.of(""))));
      requireNonNull(command)
          .commandLine()
          .getOut()
          .print(savings(new Totals(promoting.statistics()), new Totals(plain.statistics())));
      return exitCode;
    }
  }

  private static ProxyServer proxy(Origin origin, String plugin) {
    String rule = "map http://%1$s/ http://%1$s/ %2$s".formatted(origin.address(), plugin);
    return ProxyServer.start(
        ProxySettings.of(RemapReader.parse(rule, "demo", warning -> {}), CACHE.bytes()),
        ANY_PORT,
        1);
  }

  /** Compares by request, since the two proxies got the same load but not the same count. */
  private static String savings(Totals promoting, Totals plain) {
    if (promoting.get("requests") == 0 || plain.get("bytes_written") == 0) {
      return "";
    }
    TextTable table =
        new TextTable()
            .row(List.of(CACHE + " proxy, whole run", "requests", "hits", "written", "evictions"))
            .row(plain.row("admit everything"))
            .row(promoting.row("cache_promote lru hits=2"));
    double saved = 1 - promoting.perRequest("bytes_written") / plain.perRequest("bytes_written");
    return "\n" + table + "Promotion saved " + Words.percent(saved) + " of the cache's writes.\n";
  }

  private record Totals(Map<String, Long> statistics) {
    long get(String name) {
      return requireNonNull(statistics.get("proxy." + name));
    }

    double perRequest(String name) {
      return (double) get(name) / get("requests");
    }

    List<String> row(String title) {
      return List.of(
          title,
          Words.number(get("requests")),
          Words.percent(perRequest("hits")),
          Size.rounded((double) get("bytes_written")),
          Words.number(get("evictions")));
    }
  }
}
