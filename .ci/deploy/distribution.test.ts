import assert from "node:assert/strict";
import { chmodSync, cpSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  isRoot,
  SHORTER,
  read,
  run,
  scratch,
  Started,
  unpackDistribution,
  version,
} from "./workbench";

const NOBODY = 65534;
const home = unpackDistribution();
const work = scratch();
chmodSync(work, 0o777);

/** Runs a program outside the checkout, with next to no environment, and never as root. */
function start(program: string, args: string[], variables = {}): Started {
  const { PATH, JAVA_HOME } = process.env;
  return new Started(program, args, {
    cwd: work,
    env: { PATH, JAVA_HOME, ...variables },
    ...(isRoot ? { uid: NOBODY, gid: NOBODY } : {}),
  });
}

test("the demo runs from a read-only copy, through a link, as another user", async () => {
  symlinkSync(join(home, "bin/stampede"), join(work, "link"));
  await start("./link", ["demo", "--out", "résumé", ...SHORTER]).expectExit(0);

  assert.equal(JSON.parse(read(work, "résumé/result.json")).nodes.length, 2);
  assert.ok(existsSync(join(work, "résumé/report.html")));
});

test("each link runs the command that it is named for", async () => {
  for (const name of ["memaslap", "polyclt", "polysrv"]) {
    assert.match(
      await start(join(home, "bin", name), ["--help"]).expectExit(0),
      new RegExp(`Usage: (stampede )?${name}`, "i"),
    );
  }
});

test("the launcher refuses what it cannot start with", async () => {
  const launcher = join(home, "bin/stampede");
  assert.match(await start(launcher, [], { JAVA_HOME: work }).expectExit(2), /Java 17 or later/);
  assert.match(
    await start(launcher, [], { STAMPEDE_HEAP_PERCENT: "50%" }).expectExit(2),
    /from 1 to 99/,
  );
});

test("the heap is the share of memory that is asked for", async () => {
  const variables = {
    STAMPEDE_HEAP_PERCENT: "50",
    STAMPEDE_JAVA_OPTS: "-XX:MaxRAM=1g -XX:+PrintFlagsFinal",
  };
  const output = await start(join(home, "bin/stampede"), ["--version"], variables).expectExit(0);
  assert.match(output, new RegExp(` MaxHeapSize += ${2 ** 29} `));
  assert.ok(output.includes(`stampede ${version}`));
});

test("train writes an archive that the JVM takes classes from", () => {
  const copy = join(scratch(), "copy");
  cpSync(home, copy, { recursive: true, verbatimSymlinks: true });
  chmodSync(copy, 0o755);
  run(join(copy, "bin/stampede"), ["train"]);
  const loads = run("env", ["STAMPEDE_JAVA_OPTS=-verbose:class", join(copy, "bin/stampede"), "-V"]);

  assert.match(loads, /dev\.stampede\.cli\.Stampede source: shared objects file/);
});

test("completion offers commands", () => {
  const script =
    'source "$0"; COMP_WORDS=(stampede dem); COMP_CWORD=1; COMP_LINE="stampede dem"; _complete_stampede; echo "${COMPREPLY[@]}"';
  assert.equal(
    run("bash", ["-c", script, join(home, "share/bash-completion/completions/stampede")]).trim(),
    "demo",
  );
});

test("the examples and every library's licence are there", () => {
  assert.ok(readdirSync(join(home, "examples")).length > 0);
  const listed = [
    ...read(home, "licenses/THIRD-PARTY.txt").matchAll(/\([\w.-]+:([\w.-]+):([\w.-]+) - /g),
  ];
  for (const jar of readdirSync(join(home, "lib")).filter(
    (each) => !each.startsWith("stampede-"),
  )) {
    assert.ok(
      listed.some(([, name, release]) => jar.startsWith(`${name}-${release}`)),
      jar,
    );
  }
});
