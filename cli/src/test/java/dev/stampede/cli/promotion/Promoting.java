package dev.stampede.cli.promotion;

import dev.stampede.cli.fixture.Run;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.promotion.proxy.ProxySettings;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.results.Json;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.util.stream.Stream;

/** Short ways to the proxy and the simulator. */
final class Promoting {
  static final Endpoint ANY_PORT = new Endpoint("127.0.0.1", 0);

  private Promoting() {}

  static ProxyServer proxy(String remap, long cacheBytes) {
    return ProxyServer.start(
        ProxySettings.of(RemapReader.parse(remap, "remap.config", warning -> {}), cacheBytes),
        ANY_PORT,
        1);
  }

  static SweepReport simulate(Object... arguments) throws IOException {
    Run run =
        Run.command(Stream.concat(Stream.of("simulate", "--json"), Stream.of(arguments)).toArray());
    return Json.MAPPER.readValue(run.expectExit(0).out(), SweepReport.class);
  }
}
