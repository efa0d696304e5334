import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { join } from "node:path";
import { test } from "node:test";
import { parse } from "yaml";
import { ApiServer } from "./api-server";
import { CHART, flag, Release } from "./release";
import { admits, checkRelease } from "./rules";
import { checkout, present, read, run, scratch, Started, version } from "./workbench";

const OWN_SECRETS = {
  coordinatorSecret: "own-lead",
  nodeSecret: "own-node",
  tokenSecret: "own-token",
};
const PROVIDED = [...Object.values(OWN_SECRETS), "own-plans"];
const PLACED = {
  extraArgs: ["--origin-plan=plan.yaml"],
  env: [{ name: "STAMPEDE_JAVA_OPTS", value: "-Xmx1g" }],
  podAnnotations: { owner: "on" },
  nodeSelector: { pool: "load" },
  tolerations: [{ key: "load", operator: "Exists" }],
  affinity: {
    podAntiAffinity: { requiredDuringSchedulingIgnoredDuringExecution: [{ topologyKey: "zone" }] },
  },
};
const EVERYTHING = {
  image: { repository: "registry.example/stampede", tag: "7", pullSecrets: ["pull"] },
  security: { hosts: ["lead.example", "192.0.2.1"] },
  coordinator: { ...PLACED, storage: { className: "fast" } },
  nodes: { ...PLACED, replicas: 50, allowTargets: ["10.0.0.0/8", "fd00::/8"] },
  networkPolicy: { apiClients: [{ podSelector: { matchLabels: { app: "ci" } } }] },
  serviceMonitor: { enabled: true, labels: { release: "prometheus" } },
  targets: { enabled: true },
  job: { ...PLACED, enabled: true },
};
const VALUES: Record<string, object> = {
  defaults: {},
  everything: EVERYTHING,
  "existing Secrets and ConfigMap": {
    security: OWN_SECRETS,
    serviceMonitor: { enabled: true },
    job: {
      enabled: true,
      id: 20260101,
      existingConfigMap: { name: "own-plans", command: "campaign" },
    },
  },
  "host networking": {
    security: OWN_SECRETS,
    nodes: { hostNetwork: true, spread: "DoNotSchedule", ports: { cluster: 9000, health: 9001 } },
    networkPolicy: { hostRanges: ["192.0.2.0/24"] },
    targets: { enabled: true },
  },
  "nothing secured or kept": {
    security: { enabled: false },
    coordinator: { storage: { persistent: false } },
    networkPolicy: { enabled: false },
    serviceMonitor: { enabled: true },
    job: { enabled: true, campaign: "plan: p.yaml\n", files: { "p.yaml": "name: '{{ é }}'\n" } },
  },
};

for (const [name, values] of Object.entries(VALUES)) {
  test(`the chart lints, fits the schemas and agrees with itself: ${name}`, () => {
    run("helm", ["lint", "--strict", CHART, "--values", "-"], JSON.stringify(values));
    checkRelease(Release.render(values), PROVIDED);
  });
}

test("any release name gives valid names", () => {
  for (const name of ["1", "on", "a.b", "x".repeat(53)]) {
    checkRelease(Release.render({ ...EVERYTHING, security: OWN_SECRETS }, name, "123"), PROVIDED);
  }
});

test("the checks catch what a slip in a template would do", () => {
  const good = run("helm", ["template", "stampede", CHART]);
  const slips: [string, string, RegExp][] = [
    ["periodSeconds", "periodSecond", /Unknown fields: .*startupProbe.periodSecond/],
    ["replicas: 2", "replicas: two", /replicas must be integer/],
    ["targetPort: api", "targetPort: http", /port http/],
    ["--api=0.0.0.0:7701", "--api=0.0.0.0:7702", /7702/],
    ["serviceName: stampede-coordinator", "serviceName: stampede", /is not the coordinator/],
    ["{key: token,", "{key: secret,", /secret in stampede-token/],
    [
      "      app.kubernetes.io/component: node",
      "      app.kubernetes.io/component: nodes",
      /Assertion/,
    ],
  ];
  for (const [right, wrong, complaint] of slips) {
    assert.throws(() => checkRelease(new Release(good.replace(right, wrong))), complaint);
  }
});

test("bad values are refused by name", () => {
  const refusals: [object, RegExp][] = [
    [{ nodes: { replica: 3 } }, /replica/],
    [{ nodes: { allowTargets: ["cache"] } }, /allowTargets/],
    [{ nodes: { hostNetwork: true } }, /needs networkPolicy.hostRanges/],
    [{ security: { nodeSecret: "own" } }, /both or neither/],
    [{ job: { enabled: true } }, /nothing to run/],
    [{ job: { enabled: true, plan: "a", campaign: "b" } }, /only one of/],
    [{ job: { enabled: true, plan: "a", nodes: 3 } }, /more nodes than/],
    [{ job: { enabled: true, existingConfigMap: { name: "own" } } }, /needs a job.id/],
  ];
  for (const [values, complaint] of refusals) {
    assert.throws(() => Release.render({ security: OWN_SECRETS, ...values }), complaint);
  }
});

test("the NetworkPolicies admit the release's own traffic and no stranger", () => {
  const release = Release.render({ ...EVERYTHING, security: OWN_SECRETS });
  const open = release.workloads.flatMap((to) =>
    (to.container.ports ?? []).map(({ containerPort }) => {
      assert.ok(!admits(release, { app: "stranger" }, to, containerPort));
      const from = release.workloads.filter((each) =>
        admits(release, each.labels, to, containerPort),
      );
      return `${to.container.name}:${containerPort} < ${from.map((each) => each.container.name).sort()}`;
    }),
  );
  assert.deepEqual(open.sort(), [
    "coordinator:7700 < node",
    "coordinator:7701 < job",
    "memcached:11211 < job,node",
    "node:7702 < ",
    "node:7710 < coordinator,node",
    "origin:8080 < job,node,proxy",
    "proxy:3128 < job,node",
  ]);
});

test("a new image makes a new Job with the old id, and a new plan a new id", () => {
  const jobOf = (plan: string, tag: string) => {
    const job = Release.render({
      security: OWN_SECRETS,
      image: { tag },
      job: { enabled: true, plan },
    }).component("job");
    return { name: job.name, id: present(flag(job.container, "run-id")) };
  };
  const first = jobOf("a", "1");
  assert.deepEqual(jobOf("a", "1"), first);
  assert.equal(jobOf("a", "2").id, first.id);
  assert.notEqual(jobOf("a", "2").name, first.name);
  assert.notEqual(jobOf("b", "1").id, first.id);
});

test("an upgrade keeps the generated Secrets, and renews both certificates if one is gone", async (t) => {
  const installed = Release.render(EVERYTHING).all("Secret");
  const api = await ApiServer.start([...installed]);
  t.after(() => api.close());
  const upgrade = async () => {
    const args = [
      "template",
      "stampede",
      CHART,
      "--namespace=load",
      "--dry-run=server",
      "--is-upgrade",
    ];
    const only = ["--show-only=templates/secrets.yaml", "--disable-openapi-validation"];
    const helm = new Started("helm", [...args, ...only], { env: api.environment });
    return new Release(await helm.expectExit(0)).all("Secret");
  };
  const certificate = (secret: (typeof installed)[number] | undefined, key: string) =>
    new X509Certificate(Buffer.from(present(secret?.data?.[key]), "base64"));

  assert.ok(certificate(installed[0], "tls.crt").checkHost("lead.example"));
  assert.ok(certificate(installed[0], "tls.crt").checkIP("192.0.2.1"));
  assert.deepEqual(await upgrade(), installed);

  api.objects.shift();
  const [coordinator, node, token] = await upgrade();
  assert.notDeepEqual(node, installed[1]);
  assert.ok(certificate(node, "tls.crt").verify(certificate(coordinator, "ca.crt").publicKey));
  assert.deepEqual(token, installed[2]);
});

test("the plain manifests are what k8s/render makes now", () => {
  const fresh = scratch();
  const manifests = join(checkout, "k8s/manifests");
  run(join(checkout, "k8s/render"), [fresh]);
  const files = ["stampede.yaml", "targets.yaml", "job.yaml"].map((file) => {
    assert.equal(read(manifests, file), read(fresh, file), `${file} is stale: run k8s/render`);
    return read(manifests, file);
  });
  const secrets = ["stampede-coordinator", "stampede-node"];
  checkRelease(new Release(files.join("")), secrets);
  checkRelease(new Release(run("kubectl", ["kustomize", manifests])), secrets);
});

test("the chart has the project's version", () => {
  const chart = parse(read(CHART, "Chart.yaml"));
  assert.deepEqual([chart.version, chart.appVersion], [version, version]);
});
