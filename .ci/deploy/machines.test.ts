/** The Dockerfile, the Compose file and the systemd units, as far as they go without their engines. */
import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parse } from "yaml";
import {
  checkout,
  present,
  read,
  run,
  scratch,
  Started,
  unpackDistribution,
  version,
} from "./workbench";

const deploy = join(checkout, "deploy");
const launcher = join(unpackDistribution(), "bin/stampede");

/** Asserts that a command's help lists each of the flags that follow it. */
function checkFlags(words: string[]): void {
  const help = run(launcher, [...words.filter((word) => !word.startsWith("--")), "--help"]);
  for (const word of words.filter((each) => each.startsWith("--"))) {
    assert.ok(help.includes(` ${word.split("=")[0]}=`), `${words[0]} has no ${word}`);
  }
}

test("the Dockerfile lints without a warning", () => {
  const linter = join(__dirname, "../node_modules/.bin/dockerfile-utils");
  assert.equal(run(linter, ["lint", join(deploy, "Dockerfile")]).trim(), "");
});

test("the Compose file is valid, and names this version and real flags", () => {
  const {
    services,
  }: { services: Record<string, { image: string; command: string[]; entrypoint?: string[] }> } =
    parse(run("docker-compose", ["--file", join(deploy, "compose.yaml"), "config"]));
  const ours = Object.values(services).filter((each) => each.image === `stampede:${version}`);
  assert.equal(ours.length, Object.keys(services).length - 1, "All but memcached use the image");
  ours.filter((each) => !each.entrypoint).forEach((each) => checkFlags(each.command));
});

test("the systemd units verify, and name real flags and variables", async () => {
  const directory = scratch();
  for (const name of readdirSync(join(deploy, "systemd"))) {
    const unit = read(deploy, "systemd", name);
    // systemd looks for the program, and it is not installed in /opt here.
    writeFileSync(
      join(directory, name),
      unit.replace("=/opt/stampede/bin/stampede", `="${launcher}"`),
    );
    assert.equal(
      await new Started("systemd-analyze", [
        "verify",
        "--man=no",
        join(directory, name),
      ]).expectExit(0),
      "",
    );
    const variables = [...unit.matchAll(/STAMPEDE_(?!HEAP)(\w+)=/g)].map(
      ([, each]) => `--${each?.toLowerCase()}`,
    );
    checkFlags([...present(/^ExecStart=\S+ (.*)/m.exec(unit)?.[1]).split(" "), ...variables]);
  }
});
