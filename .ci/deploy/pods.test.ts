/** The rendered chart, run. Each step builds on the cluster that the ones before it left. */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { Network } from "./network";
import { Pod, type Site } from "./pod";
import { Release } from "./release";
import { isRoot, SHORTER, present, read, scratch, unpackDistribution } from "./workbench";

const REQUESTS = 1001;
const PLAN = `
max_lag: 1min
workloads:
  - name: kv
    concurrency: 4
    memcached: {servers: [stampede-memcached:11211]}
phases:
  - requests: ${REQUESTS}
`;

// Five JVMs start at once on what may be two cores.
const QUICK = { env: [{ name: "STAMPEDE_JAVA_OPTS", value: "-XX:TieredStopAtLevel=1" }] };

describe("the chart's pods", { skip: !isRoot && "network namespaces need root" }, () => {
  const pods: Pod[] = [];
  let site: Site;
  let coordinator: Pod, memcached: Pod, first: Pod, second: Pod;

  function render(job: object): Release {
    return Release.render({
      coordinator: QUICK,
      nodes: { ...QUICK, allowTargets: ["10.244.0.0/24"] },
      targets: { enabled: true },
      serviceMonitor: { enabled: true },
      job: { ...QUICK, enabled: true, wait: "3min", ...job },
    });
  }

  function start(component: string, name: string, release = site.release): Promise<Pod> {
    const pod = new Pod({ ...site, release }, release.component(component), name);
    pods.push(pod);
    return pod.start();
  }

  /** Runs the Job of an upgrade, which keeps the Secrets, to its exit. */
  async function runJob(job: object, exit: number): Promise<Pod> {
    const release = render(job);
    release
      .all("Secret")
      .forEach(
        (secret) => (secret.data = site.release.named("Secret", secret.metadata?.name).data),
      );
    const pod = await start("job", "stampede-job", release);
    await pod.main.expectExit(exit);
    return pod;
  }

  function resultOf(job: Pod): {
    total: { completed: number; errors: number };
    nodes: { name: string; completed: number; transport: string; threads: number }[];
  } {
    return JSON.parse(read(job.volume("tmp"), "results/result.json"));
  }

  function served(): number {
    const ask = `exec 3<>/dev/tcp/${memcached.host.address}/11211; printf 'stats\\r\\nquit\\r\\n' >&3; cat <&3`;
    const counts = site.network.run(["bash", "-c", ask]).matchAll(/STAT cmd_[gs]et (\d+)/g);
    return [...counts].reduce((sum, [, count]) => sum + Number(count), 0);
  }

  before(() => {
    site = {
      release: render({}),
      network: new Network(),
      distribution: unpackDistribution(),
      claim: scratch(),
    };
  });

  after(async () => {
    pods.forEach((pod) => pod.signal("SIGKILL"));
    site.network.close();
  });

  test("a node that starts first is alive and not ready, and falls back from io_uring", async () => {
    first = await start("node", "stampede-node-a");
    await first.awaitProbe("startupProbe");
    assert.ok(first.passes("livenessProbe"));
    assert.ok(!first.passes("readinessProbe"));
    await first.main.awaitOutput(process.arch === "x64" ? /1 thread on epoll/ : /1 thread on nio/);
  });

  test("the Job waits for its targets and nodes, and the chart's own plan passes over TLS", async () => {
    const job = runJob({ extraArgs: SHORTER }, 0);
    coordinator = await start("coordinator", "stampede-coordinator-0");
    second = await start("node", "stampede-node-b");
    memcached = await start("memcached", "stampede-memcached-a");
    await start("origin", "stampede-origin-a");
    await start("proxy", "stampede-proxy-a");

    const result = resultOf(await job);

    assert.deepEqual(result.nodes.map((node) => node.name).sort(), [first.name, second.name]);
    assert.ok(result.nodes.every((node) => node.completed > 0 && node.transport !== "io_uring"));
    assert.match(coordinator.main.output, /api listening on https:/);
    for (const pod of [coordinator, first, second]) {
      assert.ok(
        pod.passes("startupProbe") && pod.passes("livenessProbe") && pod.passes("readinessProbe"),
        pod.name,
      );
    }
  });

  test("the ServiceMonitor's settings reach the metrics, which need the token", () => {
    const { path, scheme, tlsConfig, authorization } = present(
      site.release.all("ServiceMonitor")[0]?.spec.endpoints?.[0],
    );
    const secret = (from?: { name?: string; key: string }) =>
      Buffer.from(
        present(site.release.named("Secret", from?.name).data?.[present(from).key]),
        "base64",
      );
    const ca = join(scratch(), "ca.crt");
    writeFileSync(ca, secret(tlsConfig?.ca?.secret));
    const api = `${tlsConfig?.serverName}:7701`;
    const curl = [
      "curl",
      "--noproxy",
      "*",
      "-fsS",
      "--cacert",
      ca,
      "--resolve",
      `${api}:${coordinator.host.address}`,
      `${scheme}://${api}${path}`,
    ];

    assert.match(
      site.network.run([...curl, "--oauth2-bearer", String(secret(authorization?.credentials))]),
      /^stampede_/m,
    );
    assert.throws(() => site.network.run(curl), /401/);
  });

  test("a killed node rejoins from a new address, and totals are the server's", async () => {
    second.signal("SIGKILL");
    site.network.remove(second.host);
    second = await start("node", second.name);
    await second.awaitProbe("readinessProbe");
    await second.main.awaitOutput(new RegExp(`from ${second.host.address}:`));
    const earlier = served();

    const result = resultOf(await runJob({ plan: PLAN }, 0));

    assert.equal(result.nodes.filter((node) => node.completed > 0).length, 2);
    assert.equal(result.total.completed, REQUESTS);
    assert.equal(served() - earlier, REQUESTS);
  });

  test("a campaign's Job exits with its verdict, and sends nothing twice, even to a new coordinator", async () => {
    const failing = {
      campaign:
        "plan: kv.yaml\nrepeats: 1\nmatrix:\n  workloads.kv.memcached.value_size: [10, 100]\n",
      files: { "kv.yaml": PLAN + "thresholds: [throughput < 1/min]\n" },
    };
    const earlier = served();
    await runJob(failing, 1);
    assert.equal(served() - earlier, 2 * REQUESTS);

    coordinator.signal("SIGTERM");
    await coordinator.main.expectExit(143);
    site.network.remove(coordinator.host);
    coordinator = await start("coordinator", coordinator.name);
    const [campaign, plan] = await Promise.all([runJob(failing, 1), runJob({ plan: PLAN }, 0)]);

    assert.match(read(campaign.volume("tmp"), "results/report.html"), /<html/);
    assert.equal(resultOf(plan).total.completed, REQUESTS);
    await Promise.all([first, second].map((node) => node.main.awaitOutput(/Joined[^]*Joined/)));
    assert.equal(served() - earlier, 2 * REQUESTS);
  });

  test("SIGTERM reaches a node as process 1, and it leaves", async () => {
    first.signal("SIGTERM");
    assert.match(await first.main.expectExit(143), /Left the cluster/);
  });
});
