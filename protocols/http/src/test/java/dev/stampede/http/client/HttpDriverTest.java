package dev.stampede.http.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.driver.Driver;
import dev.stampede.http.checks.RangeCursor;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.transport.AllowedTargets;
import dev.stampede.transport.Resolver;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HttpDriverTest {
  private static final ClientPartition CLIENTS = ClientPartition.all(1);

  @Test
  void everyServerOfAListMustBeAllowed() {
    String yaml =
        """
        workloads: {http: {url: '127.0.0.1:1', requests: [{url: /a}, {url: 'http://127.0.0.2:1/b'}]}}
        phases: {name: main, requests: 1}
        """;
    Plan plan = Binder.bind(Plan.class, Yaml.parse(yaml, "plan"), BindContext.NONE);
    HttpTraffic traffic = (HttpTraffic) plan.workloads().get(0).traffic();
    Resolver allowed =
        new AllowedTargets(List.of(AllowedTargets.Range.parse("127.0.0.1")), Resolver.SYSTEM);

    assertThatThrownBy(
            () ->
                HttpDriver.of(
                    traffic,
                    new Driver.Setting(plan, plan.workloads().get(0), CLIENTS, allowed, 0)))
        .hasMessageContaining("127.0.0.2 is outside the --allow-targets");
  }

  @Test
  void templatesAndRangesAreWrittenWithNoAllocation() {
    HttpTraffic traffic =
        section(
            "{url: '127.0.0.1:1/{n}/{zipf:1000:0.8}', headers: {A: '{uniform:1..9}'},"
                + " ranges: {length: exp(1KB)}}");
    PreparedRequest prepared =
        new RequestPreparer(traffic.settings(), CLIENTS).prepare(traffic.resolved().get(0));
    ComposedRequest composed = new ComposedRequest();
    RangeCursor cursor = new RangeCursor(traffic.settings().ranges(), false);
    SplittableRandom random = new SplittableRandom(1);
    Runnable write =
        () -> {
          composed.begin(prepared, random);
          cursor.begin(random, 1 << 20, 0);
          composed.finish(null, null, cursor);
        };
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    write.run();

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 20_000; i++) {
      write.run();
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000);
  }

  private static HttpTraffic section(String yaml) {
    return Binder.bind(HttpTraffic.class, Yaml.parse(yaml, "plan"), BindContext.NONE);
  }
}
