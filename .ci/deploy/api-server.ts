import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { matches, type Manifest } from "./release";
import { scratch } from "./workbench";

const RESOURCES: Record<string, string[]> = {
  v1: ["Secret", "Service", "ConfigMap"],
  "apps/v1": ["StatefulSet", "Deployment"],
  "networking.k8s.io/v1": ["NetworkPolicy"],
};

/** Just enough of a Kubernetes API server, on loopback, for helm and kubectl to read objects. */
export class ApiServer {
  private readonly home = scratch();
  private readonly server = createServer((request, response) => {
    const body = this.answer(new URL(request.url ?? "/", "http://127.0.0.1"));
    response.writeHead(body ? 200 : 404, { "Content-Type": "application/json" });
    response.end(
      JSON.stringify(body ?? { kind: "Status", apiVersion: "v1", reason: "NotFound", code: 404 }),
    );
  });

  private constructor(readonly objects: Manifest[]) {}

  static async start(objects: Manifest[]): Promise<ApiServer> {
    const api = new ApiServer(objects);
    await once(api.server.listen(0, "127.0.0.1"), "listening");
    const server = `http://127.0.0.1:${(api.server.address() as AddressInfo).port}`;
    const config = {
      "current-context": "mock",
      clusters: [{ name: "mock", cluster: { server } }],
      contexts: [{ name: "mock", context: { cluster: "mock" } }],
    };
    writeFileSync(join(api.home, "config"), JSON.stringify(config), { mode: 0o600 });
    return api;
  }

  /** Points a client at this server and no other. */
  get environment(): NodeJS.ProcessEnv {
    return { PATH: process.env.PATH, HOME: this.home, KUBECONFIG: join(this.home, "config") };
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private answer({ pathname, searchParams }: URL): object | undefined {
    const groupVersion = pathname.replace(/^\/apis?\//, "");
    const [, namespace, resource, name] =
      /\/namespaces\/([^/]+)\/([^/]+)\/?(.*)/.exec(pathname) ?? [];
    if (resource) {
      const selector = Object.fromEntries(
        new URLSearchParams(searchParams.get("labelSelector")?.replaceAll(",", "&")),
      );
      const items = this.objects.filter(
        ({ kind, metadata }) =>
          plural(kind) === resource &&
          metadata?.namespace === namespace &&
          matches(selector, metadata?.labels),
      );
      return name
        ? items.find((each) => each.metadata?.name === name)
        : { kind: "List", apiVersion: "v1", items };
    }
    switch (pathname) {
      case "/version":
        return { major: "1", minor: "35", gitVersion: "v1.35.0" };
      case "/api":
        return { kind: "APIVersions", versions: ["v1"] };
      case "/apis":
        return { kind: "APIGroupList", groups: Object.keys(RESOURCES).slice(1).map(group) };
    }
    const resources = RESOURCES[groupVersion]?.map((kind) => ({
      kind,
      name: plural(kind),
      singularName: kind.toLowerCase(),
      namespaced: true,
      verbs: ["get", "list"],
    }));
    return resources && { kind: "APIResourceList", groupVersion, resources };
  }
}

function group(groupVersion: string): object {
  const version = { groupVersion, version: "v1" };
  return { name: groupVersion.split("/")[0], versions: [version], preferredVersion: version };
}

function plural(kind: string): string {
  return kind.toLowerCase().replace(/y$/, "ie") + "s";
}
