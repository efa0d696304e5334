package dev.stampede.polygraph.origin;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.polygraph.world.OriginConditions;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.testing.Parser;
import dev.stampede.testing.ServedBytes;
import dev.stampede.transport.Transport;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** One connection's requests to an origin. Connections share their buffers, as on a real loop. */
public final class OriginRequests extends Parser {
  private final OriginLoop loop;

  public OriginRequests() {
    String yaml = "contents: {size: 100, life_cycle: {length: 1h}}\ngzip: true";
    OriginSetup setup =
        new PlanBuilder(Yaml.parse(yaml, "origin.yaml"), BindContext.NONE).bind(OriginSetup.class);
    Clock clock = Clock.fixed(Instant.parse("2024-03-05T10:20:30Z"), ZoneOffset.UTC);
    loop =
        OriginLoop.of(
            0,
            setup,
            new Origin.Hosting(Transport.NIO, 1, null, OriginObserver.NONE, clock),
            OriginControl.standalone(OriginConditions.NONE),
            new LongAdder());
  }

  @Override
  public List<String> samples() {
    return Stream.of(
            "GET http://h:1/Polygraph/w/t00c/_0000000000000001?q HTTP/1.1|Host: h|X-Xact: a|"
                + "If-Modified-Since: Tue, 05 Mar 2024 10:00:00 GMT||"
                + "|HEAD /bytes/3000 HTTP/1.0\nConnection: keep-alive\n\n",
            "GET /bytes/70 HTTP/1.1|Host: h|Accept-Encoding: br, gzip;q=0.5|X-Phase: 1|If-None-Match: W/\"a\", \"b\"||"
                + "GET /bytes/70 HTTP/1.1|Host: h|Range: bytes=3-9|If-Range: \"a\"||",
            "PUT / HTTP/1.1|Host: h|Expect: 100-continue|Content-Length: 3||abc"
                + "POST / HTTP/1.1|Host: h|Transfer-Encoding: chunked||2;x|ab|0|T: t||"
                + "GET /bytes/90 HTTP/1.1|Host: h|X-Abort: 50|Connection: close||")
        .map(requests -> requests.replace("|", "\r\n"))
        .toList();
  }

  @Override
  protected String read(List<byte[]> pieces) {
    return ServedBytes.by(new OriginConnection(loop), pieces);
  }
}
