/** What must hold between the objects of any release, beyond each one's schema. */
import assert from "node:assert/strict";
import { flag, matches, portOf, type Release, type Workload } from "./release";
import { validate } from "./schema";
import { present } from "./workbench";

/** The second argument names the Secrets and ConfigMaps that the user makes. */
export function checkRelease(release: Release, provided: string[] = []): void {
  release.manifests.forEach(validate);
  checkNames(release);
  checkServices(release);
  checkPolicies(release);
  checkMonitor(release, provided);
  for (const workload of release.workloads) {
    checkSelectors(release, workload);
    checkPorts(workload);
    checkVolumes(release, workload, provided);
    checkRestricted(workload);
  }
  for (const [from, name] of [
    ["node", "join"],
    ["job", "coordinator"],
  ] as const) {
    for (const client of release.selected({ "app.kubernetes.io/component": from })) {
      checkDials(release, client, present(flag(client.container, name)));
    }
  }
  assert.equal(
    flag(release.component("node").container, "join"),
    flag(release.component("coordinator").container, "advertise"),
  );
  for (const job of release.all("Job")) {
    assert.equal(job.spec?.backoffLimit, 0);
    assert.equal(job.spec?.template.spec?.restartPolicy, "Never");
  }
}

function checkNames(release: Release): void {
  const seen = new Set<string>();
  for (const { kind, metadata } of release.manifests) {
    const name = present(metadata?.name);
    assert.match(name, /^[a-z]([a-z0-9-]{0,61}[a-z0-9])?$/);
    // A StatefulSet's name and an 11-character suffix must fit a label.
    assert.ok(kind !== "StatefulSet" || name.length <= 52, `${name} is too long`);
    assert.ok(!seen.has(kind + name), `${kind} ${name} is there twice`);
    seen.add(kind + name);
  }
}

function checkServices(release: Release): void {
  for (const { spec, metadata } of release.all("Service")) {
    const behind = release.selected(spec?.selector);
    assert.equal(behind.length, 1, `Service ${metadata?.name} must select one workload`);
    for (const port of present(spec?.ports)) {
      assert.equal(portOf(present(behind[0]).container, port.targetPort), port.port);
    }
  }
}

function checkSelectors(release: Release, { owner, pod, name }: Workload): void {
  const selectors = [
    ...(owner.kind === "Job" ? [] : [owner.spec?.selector]),
    ...(pod.topologySpreadConstraints ?? []).map((each) => each.labelSelector),
  ];
  for (const selector of selectors) {
    assert.deepEqual(
      release.selected(selector?.matchLabels).map((each) => each.name),
      [name],
    );
  }
}

function checkPorts({ container }: Workload): void {
  const listening = ["bind", "api", "health", "listen", "port"]
    .flatMap((name) => flag(container, name) ?? [])
    .map((address) => Number(address.split(":").pop()));
  assert.deepEqual(listening, container.ports?.map((each) => each.containerPort) ?? []);
  assert.equal(new Set(listening).size, listening.length);
  for (const probe of [container.startupProbe, container.livenessProbe, container.readinessProbe]) {
    if (probe) portOf(container, (probe.httpGet ?? probe.tcpSocket)?.port);
  }
}

function checkVolumes(
  release: Release,
  { owner, pod, container }: Workload,
  provided: string[],
): void {
  const claims = owner.kind === "StatefulSet" ? (owner.spec?.volumeClaimTemplates ?? []) : [];
  const mounts = container.volumeMounts ?? [];
  assert.deepEqual(
    mounts.map((each) => each.name).sort(),
    [
      ...(pod.volumes ?? []).map((each) => each.name),
      ...claims.map((each) => each.metadata?.name),
    ].sort(),
  );
  for (const path of (container.args ?? []).flatMap(
    (each) => /^(?:--[a-z-]+=)?(\/.*)/.exec(each)?.[1] ?? [],
  )) {
    assert.ok(
      mounts.some((each) => path.startsWith(each.mountPath)),
      `${path} is on no volume`,
    );
  }
  for (const { configMap, projected } of pod.volumes ?? []) {
    if (configMap && !provided.includes(present(configMap.name))) {
      release.named("ConfigMap", configMap.name);
    }
    for (const { secret } of projected?.sources ?? []) {
      secret?.items?.forEach(({ key }) =>
        checkSecret(release, { name: secret.name, key }, provided),
      );
    }
  }
}

function checkSecret(
  release: Release,
  wanted: { name?: string; key: string },
  provided: string[],
): void {
  if (!provided.includes(present(wanted.name))) {
    present(
      release.named("Secret", wanted.name).data?.[wanted.key],
      `${wanted.key} in ${wanted.name}`,
    );
  }
}

/** The restricted Pod Security profile, but for host networking, and our own rule on CPU. */
function checkRestricted({ pod }: Workload): void {
  assert.equal(pod.securityContext?.runAsNonRoot, true);
  assert.ok(present(pod.securityContext.runAsUser) > 0);
  assert.equal(pod.securityContext.seccompProfile?.type, "RuntimeDefault");
  assert.equal(pod.automountServiceAccountToken, false);
  assert.ok(!pod.hostPID && !pod.hostIPC);
  for (const volume of pod.volumes ?? []) {
    assert.ok(volume.emptyDir ?? volume.configMap ?? volume.projected, volume.name);
  }
  for (const container of [...(pod.initContainers ?? []), ...pod.containers]) {
    assert.deepEqual(container.securityContext, {
      allowPrivilegeEscalation: false,
      readOnlyRootFilesystem: true,
      capabilities: { drop: ["ALL"] },
    });
    assert.ok(container.ports?.every((each) => !each.hostPort) ?? true);
    present(container.resources?.requests?.cpu, "a CPU request");
    assert.equal(container.resources?.limits?.cpu, undefined);
  }
}

function checkPolicies(release: Release): void {
  for (const { spec, metadata } of release.all("NetworkPolicy")) {
    const guarded = present(
      release.selected(spec?.podSelector.matchLabels)[0],
      `a pod for ${metadata?.name}`,
    );
    for (const rule of present(spec?.ingress)) {
      assert.ok(rule.from?.length, "A rule with no peers admits everyone");
      present(rule.ports).forEach(({ port }) => portOf(guarded.container, port));
    }
  }
}

/** Whether the NetworkPolicies let a pod with these labels reach a port. */
export function admits(
  release: Release,
  from: Workload["labels"],
  to: Workload,
  port: number,
): boolean {
  const policies = release
    .all("NetworkPolicy")
    .filter(({ spec }) => matches(spec?.podSelector.matchLabels, to.labels));
  return (
    policies.length === 0 ||
    policies
      .flatMap(({ spec }) => spec?.ingress ?? [])
      .filter((rule) => rule.ports?.some((each) => each.port === port))
      .flatMap((rule) => rule.from ?? [])
      .some(({ podSelector }) => podSelector && matches(podSelector.matchLabels, from))
  );
}

function checkDials(release: Release, client: Workload, address: string): void {
  const [host, port] = address.replace(/^https?:\/\//, "").split(":");
  const coordinator = release.component("coordinator");
  assert.ok(
    release.dnsNames(coordinator).includes(present(host)),
    `${host} is not the coordinator`,
  );
  assert.ok(
    admits(release, client.labels, coordinator, portOf(coordinator.container, Number(port))),
  );
}

function checkMonitor(release: Release, provided: string[]): void {
  for (const { spec } of release.all("ServiceMonitor")) {
    const endpoint = present(spec.endpoints?.[0]);
    const services = release
      .all("Service")
      .filter((each) => matches(spec.selector.matchLabels, each.metadata?.labels));
    assert.deepEqual(
      services.flatMap((each) => each.spec?.ports?.map((port) => port.name)),
      [endpoint.port],
    );
    for (const secret of [endpoint.authorization?.credentials, endpoint.tlsConfig?.ca?.secret]) {
      if (secret) checkSecret(release, secret, provided);
    }
  }
}
