/** Paths, programs and waiting, as every check needs them. */
import assert from "node:assert/strict";
import { execFileSync, spawn, type ChildProcess, type SpawnOptions } from "node:child_process";
import { chmodSync, mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MILLIS = 180_000;

export const checkout = resolve(__dirname, "../../..");
export const version = present(/<version>(.*?)</.exec(read(checkout, "pom.xml"))?.[1]);
export const isRoot = process.getuid?.() === 0;

/** Cuts a plan of a ramp and a steady phase short, to a goal that a busy machine meets too. */
export const SHORTER = [
  "phases.0.duration=1s",
  "phases.1.duration=none",
  "phases.1.requests=2000",
  "max_lag=1min",
  "idle_timeout=2min",
  "down_timeout=2min",
  "workloads.0.timeout=2min",
  "workloads.1.timeout=2min",
].map((field) => `--set=${field}`);

process.env.PATH = `${join(__dirname, "bin")}:${process.env.PATH}:/usr/sbin:/sbin`;

const scratches: string[] = [];
process.on("exit", () => {
  for (const directory of scratches) {
    run("chmod", ["-R", "u+w", directory]);
    run("rm", ["-rf", directory]);
  }
});

export function present<T>(value: T | undefined | null, what = "a value"): T {
  assert.ok(value !== undefined && value !== null, `${what} is missing`);
  return value;
}

export function read(...path: string[]): string {
  return readFileSync(join(...path), "utf8");
}

/** Runs a program to its end and returns its output. A failure throws, with its errors. */
export function run(program: string, args: string[], input = ""): string {
  return execFileSync(program, args, { input, encoding: "utf8", stdio: "pipe" });
}

/** A directory that any user may enter, and that goes when this process does. */
export function scratch(): string {
  const directory = mkdtempSync(join(tmpdir(), "stampede-"));
  chmodSync(directory, 0o755);
  scratches.push(directory);
  return directory;
}

/** Unpacks the tar.gz, read-only and under a name with a space, and returns its top. */
export function unpackDistribution(): string {
  const home = join(scratch(), "un packed");
  run("mkdir", ["-m", "755", home]);
  const archive = join(checkout, `deploy/target/stampede-${version}.tar.gz`);
  run("tar", ["-xpzf", archive, "-C", home, "--strip-components=1"]);
  run("chmod", ["-R", "a-w", home]);
  return home;
}

export async function until(what: () => string, met: () => boolean): Promise<void> {
  for (const start = Date.now(); !met(); await sleep(200)) {
    assert.ok(Date.now() - start < PATIENCE_MILLIS, `Gave up waiting for ${what()}`);
  }
}

/** A process in the background, with both of its streams as one text. */
export class Started {
  readonly process: ChildProcess;
  output = "";
  /** Undefined while it runs, and null if a signal ended it. */
  code: number | null | undefined;

  constructor(program: string, args: string[], options: SpawnOptions = {}) {
    this.process = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
    for (const stream of [this.process.stdout, this.process.stderr]) {
      stream?.setEncoding("utf8").on("data", (text) => (this.output += text));
    }
    this.process.on("close", (code) => (this.code = code));
  }

  async awaitOutput(pattern: RegExp): Promise<void> {
    await until(
      () => `${pattern} in:\n${this.output}`,
      () => this.code !== undefined || pattern.test(this.output),
    );
    assert.match(this.output, pattern);
  }

  /** Waits for one of these exit codes, and returns the output. */
  async expectExit(...codes: (number | null)[]): Promise<string> {
    await until(
      () => `the exit of:\n${this.output}`,
      () => this.code !== undefined,
    );
    assert.ok(codes.includes(this.code ?? null), `Exit code ${this.code}:\n${this.output}`);
    return this.output;
  }
}
