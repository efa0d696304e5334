package dev.stampede.cli.run;

import dev.stampede.cli.load.LoadOptions;
import dev.stampede.document.Draft;
import dev.stampede.document.Surroundings;
import dev.stampede.document.Yaml;
import dev.stampede.servers.memcached.MemcachedServer;
import dev.stampede.servers.origin.Origin;
import dev.stampede.units.Endpoint;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code stampede demo}. */
@Command(
    name = "demo",
    description =
        "Load the built-in servers with both protocols, from two node processes, for 15 s.",
    footer = {"", "Examples:", "  stampede demo", "  stampede demo --print-plan"})
public final class DemoCommand implements Callable<Integer> {
  private static final Endpoint ANY_PORT = new Endpoint("127.0.0.1", 0);

  private static final String PLAN =
      """
      name: demo
      workloads:
        - name: web
          rate: 500/s
          http: {url: 'http://%s/'}
        - name: kv
          rate: 2000/s
          memcached: {servers: ['%s']}
      phases:
        - {name: ramp, duration: 3s, load: 10%%..100%%, measured: false}
        - {name: steady, duration: 12s}
      thresholds:
        - errors < 0.1%%
        - kv.hit_ratio > 90%%
      """;

  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    try (Origin origin = Origin.start(ANY_PORT);
        MemcachedServer memcached = MemcachedServer.start(ANY_PORT)) {
      load.defaultNodes(2);
      return load.run(
          new Draft(
              Yaml.parse(PLAN.formatted(origin.address(), memcached.address()), "demo"),
              Surroundings.local(Path.of(""))));
    }
  }
}
