/**
 * kubectl stampede, with the real kubectl reading the chart's objects from a mock API server. Only
 * port-forward is played by a script, which names the port of a coordinator on loopback.
 */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ApiServer } from "./api-server";
import { Release } from "./release";
import { present, read, run, scratch, Started, unpackDistribution, until } from "./workbench";

test("kubectl stampede runs a campaign and brings its report home", async (t) => {
  const bin = join(unpackDistribution(), "bin");
  const work = scratch();
  const release = Release.render({}, "first");
  const api = await ApiServer.start([
    ...release.manifests,
    ...Release.render({ security: { enabled: false } }, "second").manifests,
  ]);
  t.after(() => api.close());
  const env = {
    ...api.environment,
    JAVA_HOME: process.env.JAVA_HOME,
    STAMPEDE_JAVA_OPTS: "-XX:TieredStopAtLevel=1",
    PATH: `${work}:${bin}:${process.env.PATH}`,
  };
  const serve = async (pattern: RegExp, ...args: string[]) => {
    const server = new Started(join(bin, "stampede"), args, { cwd: work, env });
    t.after(() => server.process.kill("SIGKILL"));
    await server.awaitOutput(pattern);
    return present(pattern.exec(server.output)).slice(1);
  };
  const plugin = (...args: string[]) =>
    new Started("kubectl", ["stampede", "-n", "load", ...args], { cwd: work, env });

  for (const secret of ["coordinator-tls", "token"]) {
    for (const [key, value] of Object.entries(
      present(release.named("Secret", `stampede-first-${secret}`).data),
    )) {
      writeFileSync(join(work, key), Buffer.from(value, "base64"));
    }
  }
  const [seed, port] = await serve(
    /coordinator listening on (\S+)[^]*api listening on \S+:(\d+)\n/,
    "coordinator",
    "--bind=127.0.0.1:0",
    "--api=127.0.0.1:0",
    "--certs=.",
  );
  const [[memcached]] = await Promise.all([
    serve(/listening on (\S+)\n/, "serve", "memcached", "--listen=127.0.0.1:0"),
    serve(/Joined/, "node", `--join=${seed}`, "--certs=."),
  ]);
  const kubectl = `#!/bin/sh
    case "$*" in *port-forward*) ;; *) exec "${run("which", ["kubectl"]).trim()}" "$@" ;; esac
    echo "$$ $*" >>forwards
    echo "Forwarding from 127.0.0.1:${port} -> 7701"
    # The first connection drops at once.
    [ "$(wc -l <forwards)" = 1 ] || exec sleep 600`;
  writeFileSync(join(work, "kubectl"), kubectl, { mode: 0o755 });
  const plan = {
    max_lag: "1min",
    workloads: [{ memcached: { servers: [memcached] } }],
    phases: [{ requests: 100 }],
    thresholds: ["completed = 1"],
  };
  writeFileSync(join(work, "two.yaml"), JSON.stringify({ plan, repeats: 2 }));

  assert.match(await plugin("status").expectExit(2), /several coordinators/);
  assert.match(await plugin("--release=third", "status").expectExit(2), /no such coordinator/);
  await plugin("--release", "first", "campaign", "two.yaml", "--out", "home").expectExit(1);

  assert.match(read(work, "home/report.html"), /<html/);
  const [dropped, kept] = read(work, "forwards").trim().split("\n");
  assert.match(present(dropped), / pod\/stampede-first-coordinator-0 :api$/);
  assert.ok(kept?.endsWith(` ${port}:api`), "The same port is forwarded again");
  await until(
    () => "the forwarding to end",
    () => !alive(parseInt(present(kept))),
  );
});

function alive(pid: number): boolean {
  try {
    return !/\) Z /.test(read(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}
