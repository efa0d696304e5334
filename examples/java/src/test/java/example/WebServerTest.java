package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.net.httpserver.HttpServer;
import dev.stampede.api.HttpWorkload;
import dev.stampede.api.LoadPlan;
import dev.stampede.api.LoadResult;
import dev.stampede.api.PhaseSpec;
import dev.stampede.api.ThresholdSpec;
import dev.stampede.api.junit.LoadTester;
import dev.stampede.api.junit.StampedeExtension;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Builds a plan in Java, and aims it at a server that the test starts. */
@ExtendWith(StampedeExtension.class)
class WebServerTest {
  private final AtomicLong served = new AtomicLong();
  private HttpServer server;

  @BeforeEach
  void startServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/health",
        exchange -> {
          served.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stopServer() {
    server.stop(0);
  }

  @Test
  void answersEveryRequestInTime(LoadTester stampede) {
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/health";
    LoadPlan plan =
        LoadPlan.builder()
            .name("health")
            .workload(HttpWorkload.of(url).concurrency(4).rate(100))
            .phase(PhaseSpec.ofRequests(50).name("warmup").measured(false))
            .phase(PhaseSpec.ofRequests(100).name("steady"))
            .threshold(ThresholdSpec.errorsAtMost(0))
            // Wide enough for a busy build machine.
            .threshold("service.p50 < 2s")
            .maxLag(Duration.ofSeconds(30))
            .build();

    LoadResult result = stampede.run(plan);

    assertEquals(100, result.total().completed());
    assertEquals(150, served.get());
  }
}
