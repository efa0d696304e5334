package dev.stampede.promotion.proxy;

import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A proxy with a clock that tests advance, between a raw client and a scripted origin. */
abstract class ProxyFixture {
  static final String FRESH = "Cache-Control: max-age=100";
  static final String NOW = "Tue, 14 Nov 2023 22:13:20 GMT";

  private final AtomicLong seconds = new AtomicLong(1_700_000_000);
  long cacheBytes = 64 << 20;
  Eviction eviction = Eviction.LRU;
  Duration defaultTtl = Duration.ZERO;
  Duration originTimeout = Duration.ofSeconds(60);
  Duration collapseWait = Duration.ZERO;
  ScriptedOrigin origin;
  ProxyServer proxy;
  RawHttp client;

  @BeforeEach
  void startOrigin() throws IOException {
    origin = new ScriptedOrigin();
  }

  @AfterEach
  void stop() throws IOException {
    client.close();
    proxy.close();
    origin.close();
  }

  void start() throws IOException {
    start("map / ORIGIN/");
  }

  void start(String remap) throws IOException {
    String rules = remap.replace("ORIGIN", "http://127.0.0.1:" + origin.port());
    ProxySettings settings =
        new ProxySettings(
            RemapReader.parse(rules, "remap.config", warning -> {}),
            cacheBytes,
            eviction,
            32 << 20,
            defaultTtl,
            originTimeout,
            1,
            collapseWait);
    Endpoint any = Endpoint.parse("127.0.0.1:0");
    proxy = ProxyServer.start(settings, any, 1, () -> Instant.ofEpochSecond(seconds.get()));
    client = connect(proxy.address());
  }

  static RawHttp connect(Endpoint address) throws IOException {
    return new RawHttp(new Socket(InetAddress.getLoopbackAddress(), address.port()));
  }

  void advance(long by) {
    seconds.addAndGet(by);
  }

  RawHttp.Message get(String target, String... headers) throws IOException {
    return request("GET", target, headers);
  }

  RawHttp.Message request(String method, String target, String... headers) throws IOException {
    client.send(
        method + " " + target + " HTTP/1.1\r\nHost: site.test\r\n" + RawHttp.lines(headers));
    return method.equals("HEAD") ? client.readHead() : client.read();
  }

  String outcome(String target, String... headers) throws IOException {
    return get(target, headers).header("x-cache");
  }

  long stat(String name) {
    return proxy.statistics().get(name);
  }
}
