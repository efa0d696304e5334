package dev.stampede.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.results.Figures;
import dev.stampede.results.Stop;
import dev.stampede.testing.Installed;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two network namespaces, joined only to each other. One holds nginx, the coordinator and the near
 * node; the other holds the far node, whose monotonic clock is three minutes ahead.
 */
@Timeout(600)
class PartitionTest {
  private static final String NEAR = "10.77.0.1";
  private static final String PLAN =
      """
      max_lag: 30s
      workloads:
        - {name: near, concurrency: 20, rate: 100/s, arrival: even, node_labels: {side: near}, http: {url: '%1$s:8080/%2$s-near'}}
        - {name: far, concurrency: 200, rate: 100/s, arrival: even, node_labels: {side: far}, http: {url: '%1$s:8080/%2$s-far'}}
      phases: [{duration: %3$s}]
      """;
  private static final String NGINX =
      """
      daemon off; master_process off; pid nginx.pid; error_log stderr warn; events {}
      http {
        client_body_temp_path t1; proxy_temp_path t2; fastcgi_temp_path t3; uwsgi_temp_path t4; scgi_temp_path t5;
        log_format timed '$msec $uri'; access_log access.log timed;
        server { listen %s:8080; return 200 ok; }
      }
      """;
  private static final String CUT =
      "add table inet cut; add chain inet cut in { type filter hook input priority 0; policy drop; };"
          + " add chain inet cut out { type filter hook output priority 0; policy drop; };"
          + " add rule inet cut in tcp sport 8080 accept; add rule inet cut out tcp dport 8080 accept";

  private final List<Spawned> started = new ArrayList<>();
  private final Path home;

  PartitionTest(@TempDir Path home) {
    this.home = home;
  }

  @AfterEach
  void stop() {
    started.forEach(Spawned::close);
  }

  @Test
  void aShortCutLosesNothingAndALongOneStopsTheFarNodesLoad() throws IOException {
    Assumptions.assumeTrue(
        spawn(List.of(Installed.program("unshare"), "--net", "--time", "true")).awaitExit() == 0,
        "namespaces need root");
    String nft = Installed.program("nft");
    Spawned near = namespace();
    Spawned far = namespace();
    Spawned farNode = startCluster(near, far);

    Spawned brief = submit(near, "brief", "5s");
    awaitRequests("brief-far", 150);
    run(far, nft, CUT);
    awaitRequests("brief-far", Math.min(500, times("brief-far").size() + 150));
    run(far, nft, "delete table inet cut");
    Figures total = Run.of(brief, home.resolve("brief")).expectExit(0).total();
    assertThat(total.scheduled()).isEqualTo(1_000);
    assertThat(times("brief-near").size() + (long) times("brief-far").size())
        .isBetween(total.completed(), total.completed() + total.unfinished());
    double skew = Math.abs(start("brief-near") - start("brief-far"));
    System.out.printf(Locale.ROOT, "The nodes started %.0f ms apart.%n", 1e3 * skew);
    assertThat(skew).isLessThan(0.020);

    Spawned endless = submit(near, "long", "1h");
    awaitRequests("long-far", 10);
    run(far, nft, CUT);
    double cutAt = System.currentTimeMillis() / 1e3;
    assertThat(Run.of(endless, home.resolve("long")).expectExit(3).result().stop())
        .isEqualTo(Stop.NODE_LOST);
    farNode.awaitOutput("The coordinator has been silent");
    run(far, nft, "delete table inet cut");

    Run.of(submit(near, "healed", "100ms"), home).expectExit(0);
    double wentOn = Collections.max(times("long-far")) - cutAt;
    System.out.printf(Locale.ROOT, "The cut-off node sent for %.1f s more.%n", wentOn);
    assertThat(wentOn).isLessThan(10);
  }

  /** Returns the far node. */
  private Spawned startCluster(Spawned near, Spawned far) throws IOException {
    String ip = Installed.program("ip");
    run(
        near,
        ip,
        "link",
        "add",
        "wire",
        "type",
        "veth",
        "peer",
        "name",
        "wire",
        "netns",
        far.handle().pid());
    run(near, ip, "address", "add", NEAR + "/24", "dev", "wire");
    run(far, ip, "address", "add", "10.77.0.2/24", "dev", "wire");
    for (Spawned side : List.of(near, far)) {
      run(side, ip, "link", "set", "wire", "up");
      run(side, ip, "link", "set", "lo", "up");
    }
    Files.writeString(home.resolve("nginx.conf"), NGINX.formatted(NEAR));
    Files.createFile(home.resolve("access.log"));
    spawn(
        in(near),
        List.of(Installed.program("nginx"), "-e", "stderr", "-p", home, "-c", "nginx.conf"));
    spawn(
        in(near), StampedeProcess.command(), List.of("coordinator", "--bind", NEAR, "--insecure"));
    List<String> node = List.of("node", "--join", NEAR, "--insecure", "--threads", "1", "--labels");
    spawn(in(near), StampedeProcess.command(), node, List.of("side=near"));
    return spawn(
        in(far),
        List.of("unshare", "--time", "--monotonic", 180, "--fork"),
        StampedeProcess.command(),
        node,
        List.of("side=far"));
  }

  private Spawned submit(Spawned side, String name, String duration) throws IOException {
    Files.writeString(home.resolve(name + ".yaml"), PLAN.formatted(NEAR, name, duration));
    return spawn(
        in(side),
        StampedeProcess.command(),
        List.of(
            "run", name + ".yaml", "--coordinator", "127.0.0.1", "--wait", "2min", "--out", name));
  }

  /** When a node's schedule began, judged by the request that was the least behind it. */
  private double start(String path) throws IOException {
    List<Double> times = times(path);
    return IntStream.range(0, times.size())
        .mapToDouble(n -> times.get(n) - n / 100.0)
        .min()
        .orElseThrow();
  }

  private List<Double> times(String path) throws IOException {
    return Files.readAllLines(home.resolve("access.log")).stream()
        .filter(line -> line.endsWith("/" + path))
        .map(line -> Double.parseDouble(line.substring(0, line.indexOf(' '))))
        .toList();
  }

  private void awaitRequests(String path, int count) {
    await().atMost(Spawned.PATIENCE.multipliedBy(2)).until(() -> times(path).size() >= count);
  }

  /** A namespace lives as long as the process that holds it. */
  private Spawned namespace() {
    Spawned holder = spawn(List.of("unshare", "--net", "sh", "-c", "echo ready; exec sleep 900"));
    holder.awaitOutput("ready");
    return holder;
  }

  private void run(Spawned side, Object... command) {
    spawn(in(side), List.of(command)).awaitSuccess();
  }

  private static List<?> in(Spawned side) {
    return List.of("nsenter", "--target", side.handle().pid(), "--net");
  }

  private Spawned spawn(List<?>... words) {
    Spawned process = Spawned.program(home, Stream.of(words).flatMap(List::stream).toArray());
    started.add(process);
    return process;
  }
}
