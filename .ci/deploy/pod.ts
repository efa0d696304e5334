import assert from "node:assert/strict";
import {
  chmodSync,
  chownSync,
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import type { IContainer } from "kubernetes-models/v1/Container";
import type { IProbe } from "kubernetes-models/v1/Probe";
import type { Host, Network } from "./network";
import { portOf, type Release, type Workload } from "./release";
import { checkout, present, read, run, scratch, Started, until } from "./workbench";

const JAVA_HOME =
  process.env.JAVA_HOME ?? resolve(realpathSync(run("which", ["java"]).trim()), "../..");

/** What the pods of one release share. */
export interface Site {
  release: Release;
  network: Network;
  distribution: string;
  /** The directory of the coordinator's claim, which outlives its pods. */
  claim: string;
}

/**
 * Does for one pod what a kubelet and a container runtime would: its own address, its volumes at
 * their paths, a read-only root, its user, a seccomp filter, and its process as number 1. The
 * machine's /usr and the unpacked distribution stand in for the image.
 */
export class Pod {
  readonly host: Host;
  private readonly directory = scratch();
  private current: Started | undefined;

  constructor(
    private readonly site: Site,
    private readonly workload: Workload,
    readonly name: string,
  ) {
    this.host = site.network.add([name, ...site.release.dnsNames(workload)]);
  }

  get main(): Started {
    return present(this.current, `the container of ${this.name}`);
  }

  async start(): Promise<this> {
    for (const container of this.workload.pod.initContainers ?? []) {
      this.current = this.launch(container);
      await this.current.expectExit(0);
    }
    this.current = this.launch(this.workload.container);
    return this;
  }

  /** Where one of its volumes is, seen from outside. */
  volume(name: string): string {
    return this.workload.pod.volumes?.some((each) => each.name === name)
      ? join(this.directory, name)
      : this.site.claim;
  }

  /** Whether a probe passes now. As a kubelet does, it shows no certificate and checks none. */
  passes(kind: "startupProbe" | "livenessProbe" | "readinessProbe"): boolean {
    const { container } = this.workload;
    const { httpGet }: IProbe = present(container[kind]);
    const url = `${httpGet?.scheme}://${this.host.address}:${portOf(container, httpGet?.port)}${httpGet?.path}`;
    try {
      this.site.network.run([
        "curl",
        "--noproxy",
        "*",
        "--fail",
        "--insecure",
        "--max-time",
        "10",
        url,
      ]);
      return true;
    } catch {
      return false;
    }
  }

  async awaitProbe(kind: Parameters<Pod["passes"]>[0]): Promise<void> {
    await until(
      () => `the ${kind} of ${this.name}:\n${this.main.output}`,
      () => this.main.code !== undefined || this.passes(kind),
    );
    assert.equal(this.main.code, undefined, `${this.name} has exited:\n${this.main.output}`);
  }

  signal(signal: NodeJS.Signals): void {
    if (this.current && this.current.code === undefined) {
      process.kill(JSON.parse(read(this.directory, "info"))["child-pid"], signal);
    }
  }

  private launch(container: IContainer): Started {
    const user = present(this.workload.pod.securityContext);
    const variables = { ...imageVariables(), JAVA_HOME: "/opt/java", ...this.variables(container) };
    const words = [...(container.command ?? ["stampede"]), ...(container.args ?? [])].map((word) =>
      word.replace(/\$\((\w+)\)/g, (_, name) => present(this.variables(container)[name], name)),
    );
    writeFileSync(join(this.directory, "filter"), forbidIoUring());
    const files = [
      openSync(join(this.directory, "filter"), "r"),
      openSync(join(this.directory, "info"), "w"),
    ];
    const sandbox = [
      "--unshare-pid --as-pid-1 --unshare-uts --seccomp 3 --info-fd 4 --proc /proc --dev /dev".split(
        " ",
      ),
      ["--hostname", this.name],
      ["/usr", "/bin", "/lib", "/lib64", "/etc", "/sys"].flatMap((path) => [
        "--ro-bind-try",
        path,
        path,
      ]),
      ["/opt", "/run", "/run/stampede", "/var", "/var/lib"].flatMap((path) => ["--dir", path]),
      ["--ro-bind", this.site.network.hostsFile, "/etc/hosts"],
      ["--ro-bind", this.site.distribution, "/opt/stampede"],
      ["--ro-bind", JAVA_HOME, "/opt/java"],
      (container.volumeMounts ?? []).flatMap(({ name, mountPath, readOnly }) => [
        readOnly ? "--ro-bind" : "--bind",
        this.fill(name),
        mountPath,
      ]),
      ["--remount-ro", "/", "--chdir", "/", "--clearenv"],
      Object.entries(variables).flatMap(([name, value]) => ["--setenv", name, value]),
      [
        "setpriv",
        `--reuid=${user.runAsUser}`,
        `--regid=${user.runAsGroup}`,
        `--groups=${user.fsGroup}`,
      ],
      ["--bounding-set=-all", "--inh-caps=-all", "--no-new-privs", "--pdeathsig=KILL"],
    ].flat();
    const started = new Started(
      "ip",
      ["netns", "exec", this.host.namespace, "bwrap", "--die-with-parent", ...sandbox, ...words],
      {
        stdio: ["ignore", "pipe", "pipe", ...files],
      },
    );
    files.forEach((file) => closeSync(file));
    return started;
  }

  private variables(container: IContainer): Record<string, string> {
    const cpus = String(container.resources?.requests?.cpu);
    const fields: Record<string, string> = {
      "metadata.name": this.name,
      "requests.cpu": String(Math.ceil(parseFloat(cpus) / (cpus.endsWith("m") ? 1000 : 1))),
    };
    return Object.fromEntries(
      (container.env ?? []).map(({ name, value, valueFrom }) => [
        name,
        value ??
          present(
            fields[
              present(valueFrom?.fieldRef?.fieldPath ?? valueFrom?.resourceFieldRef?.resource)
            ],
          ),
      ]),
    );
  }

  /** Lays a volume out as a kubelet does: owned by root and the fsGroup, each file behind a link. */
  private fill(name: string): string {
    const path = this.volume(name);
    const group = present(this.workload.pod.securityContext?.fsGroup);
    const { configMap, projected } =
      this.workload.pod.volumes?.find((each) => each.name === name) ?? {};
    const files: [string, string | Buffer][] = configMap
      ? Object.entries(present(this.site.release.named("ConfigMap", configMap.name).data))
      : (projected?.sources ?? []).flatMap(({ secret }) =>
          present(secret?.items).map((item): [string, Buffer] => [
            item.path,
            Buffer.from(
              present(this.site.release.named("Secret", secret?.name).data?.[item.key]),
              "base64",
            ),
          ]),
        );
    mkdirSync(path, { recursive: true });
    chownSync(path, 0, group);
    chmodSync(path, 0o2775);
    for (const [file, content] of files) {
      mkdirSync(join(path, "..data"), { recursive: true });
      writeFileSync(join(path, "..data", file), content, { mode: projected?.defaultMode ?? 0o644 });
      symlinkSync(join("..data", file), join(path, file));
    }
    return path;
  }
}

function imageVariables(): Record<string, string> {
  const line = present(
    /^ENV (.*)/m.exec(read(checkout, "deploy/Dockerfile").replaceAll("\\\n", ""))?.[1],
  );
  return Object.fromEntries(line.split(/ +/).map((each) => each.split("=")));
}

/** A seccomp program that answers io_uring's three calls with EPERM, as Docker's and containerd's do. */
function forbidIoUring(): Buffer {
  const [LOAD, IF_AT_LEAST, IF_ABOVE, RETURN] = [0x20, 0x35, 0x25, 0x06];
  const program: [number, number, number, number][] = [
    [LOAD, 0, 0, 0],
    [IF_AT_LEAST, 0, 2, 425],
    [IF_ABOVE, 1, 0, 427],
    [RETURN, 0, 0, 0x0005_0001],
    [RETURN, 0, 0, 0x7fff_0000],
  ];
  const words = program.flatMap(([code, yes, no, operand]) => [
    code | (yes << 16) | (no << 24),
    operand,
  ]);
  return Buffer.from(Uint32Array.from(words).buffer);
}
