import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, scratch } from "./workbench";

/** A network namespace with one address. */
export interface Host {
  namespace: string;
  address: string;
}

/** Network namespaces on a bridge, with no route to this machine's own network or any other. */
export class Network {
  /** Stands in for cluster DNS. */
  readonly hostsFile = join(scratch(), "hosts");
  /** The bridge's own namespace, where a kubelet would be. */
  readonly hub = `stampede-${process.pid}`;
  private readonly namespaces = [this.hub];
  private hosts = "127.0.0.1 localhost\n";

  constructor() {
    run("ip", ["netns", "add", this.hub]);
    ip(
      this.hub,
      "link add pods type bridge",
      "address add 10.244.0.1/24 dev pods",
      "link set pods up",
      "link set lo up",
    );
  }

  add(names: string[]): Host {
    const number = this.namespaces.length + 1;
    const host = { namespace: `${this.hub}-${number}`, address: `10.244.0.${number}` };
    run("ip", ["netns", "add", host.namespace]);
    this.namespaces.push(host.namespace);
    ip(
      this.hub,
      `link add pod${number} type veth peer name eth0 netns ${host.namespace}`,
      `link set pod${number} master pods up`,
    );
    ip(
      host.namespace,
      `address add ${host.address}/24 dev eth0`,
      "link set eth0 up",
      "link set lo up",
    );
    this.hosts += `${host.address} ${names.join(" ")}\n`;
    writeFileSync(this.hostsFile, this.hosts, { mode: 0o644 });
    return host;
  }

  /** Takes a host's address and names away. */
  remove({ namespace, address }: Host): void {
    ip(namespace, "link set eth0 down");
    this.hosts = this.hosts.replace(new RegExp(`^${address} .*\n`, "m"), "");
    writeFileSync(this.hostsFile, this.hosts);
  }

  /** Runs a program from the hub. */
  run(command: string[], input = ""): string {
    return run("ip", ["netns", "exec", this.hub, ...command], input);
  }

  close(): void {
    this.namespaces.forEach((namespace) => run("ip", ["netns", "delete", namespace]));
  }
}

function ip(namespace: string, ...commands: string[]): void {
  run("ip", ["-netns", namespace, "-batch", "-"], commands.join("\n") + "\n");
}
