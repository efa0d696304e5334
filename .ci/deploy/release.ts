/** The chart's output, as typed objects. */
import { join } from "node:path";
import { ServiceMonitor } from "@kubernetes-models/prometheus-operator/monitoring.coreos.com/v1/ServiceMonitor";
import { Deployment } from "kubernetes-models/apps/v1/Deployment";
import { StatefulSet } from "kubernetes-models/apps/v1/StatefulSet";
import { Job } from "kubernetes-models/batch/v1/Job";
import { NetworkPolicy } from "kubernetes-models/networking.k8s.io/v1/NetworkPolicy";
import { ConfigMap } from "kubernetes-models/v1/ConfigMap";
import type { IContainer } from "kubernetes-models/v1/Container";
import type { IPodSpec } from "kubernetes-models/v1/PodSpec";
import { Secret } from "kubernetes-models/v1/Secret";
import { Service } from "kubernetes-models/v1/Service";
import { parseAllDocuments } from "yaml";
import { checkout, present, run } from "./workbench";

export const CHART = join(checkout, "k8s/chart");
export const KINDS = {
  ConfigMap,
  Deployment,
  Job,
  NetworkPolicy,
  Secret,
  Service,
  ServiceMonitor,
  StatefulSet,
};

type Kind = keyof typeof KINDS;
export type Labels = Record<string, string>;
export type Manifest = InstanceType<(typeof KINDS)[Kind]>;

/** A Deployment, StatefulSet or Job. */
export interface Workload {
  name: string;
  owner: Deployment | StatefulSet | Job;
  labels: Labels;
  pod: IPodSpec;
  container: IContainer;
}

export class Release {
  readonly manifests: Manifest[];

  constructor(yaml: string) {
    // Kubernetes reads YAML 1.1, in which "on" and "no" are booleans.
    this.manifests = parseAllDocuments(yaml, { version: "1.1" })
      .map((document) => {
        if (document.errors.length > 0) throw document.errors[0];
        return document.toJS();
      })
      .filter(Boolean);
  }

  static render(values: object, name = "stampede", namespace = "load"): Release {
    const args = ["template", name, CHART, "--namespace", namespace, "--values", "-"];
    return new Release(run("helm", args, JSON.stringify(values)));
  }

  all<K extends Kind>(kind: K): InstanceType<(typeof KINDS)[K]>[] {
    return this.manifests.filter(
      (each): each is InstanceType<(typeof KINDS)[K]> => each.kind === kind,
    );
  }

  named<K extends Kind>(kind: K, name: string | undefined): InstanceType<(typeof KINDS)[K]> {
    return present(
      this.all(kind).find((each) => each.metadata?.name === name),
      `${kind} ${name}`,
    );
  }

  get workloads(): Workload[] {
    return [...this.all("StatefulSet"), ...this.all("Deployment"), ...this.all("Job")].map(
      (owner) => {
        const pod = present(owner.spec?.template.spec);
        return {
          name: present(owner.metadata?.name),
          owner,
          labels: present(owner.spec?.template.metadata?.labels),
          pod,
          container: present(pod.containers[0]),
        };
      },
    );
  }

  component(name: string): Workload {
    return present(this.selected({ "app.kubernetes.io/component": name })[0], name);
  }

  selected(selector: Labels | undefined): Workload[] {
    return this.workloads.filter((each) => matches(selector, each.labels));
  }

  /** The names by which cluster DNS would give a workload's pod to others in its namespace. */
  dnsNames(workload: Workload): string[] {
    const { owner } = workload;
    return this.all("Service")
      .filter((service) => matches(service.spec?.selector, workload.labels))
      .flatMap((service) => {
        const name = present(service.metadata?.name);
        const governs =
          owner.kind === "StatefulSet" &&
          owner.spec?.serviceName === name &&
          service.spec?.clusterIP === "None";
        return (governs ? [name, `${workload.name}-0.${name}`] : [name]).flatMap((each) => [
          each,
          `${each}.${service.metadata?.namespace}.svc`,
        ]);
      });
  }
}

export function matches(selector: Labels | undefined, labels: Labels | undefined): boolean {
  return Object.entries(present(selector)).every(([key, value]) => labels?.[key] === value);
}

/** The number of a port that a probe or a Service gives by name or number. */
export function portOf(container: IContainer, port: string | number | undefined): number {
  const found = container.ports?.find((each) => each.name === port || each.containerPort === port);
  return present(found, `port ${port} of ${container.name}`).containerPort;
}

/** The value of an argument written as --name=value. */
export function flag(container: IContainer, name: string): string | undefined {
  return container.args?.find((each) => each.startsWith(`--${name}=`))?.slice(name.length + 3);
}
