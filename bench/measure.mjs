import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const GNU_TIME = "/usr/bin/time";

// Loading extra certificates can triple Node's start-up, which would hide ours.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

export function run([command, ...args], cwd) {
  const { status, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8", maxBuffer: 1 << 28 });
  if (error || status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr.slice(0, 2000)}`);
  return stderr;
}

export function installed(command) {
  return !spawnSync(command, ["--version"]).error;
}

/** The median seconds of each contender, a list of commands. They take turns, so that noise falls on all alike. */
export function race(contenders, rounds, cwd) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, commands] of Object.entries(contenders)) {
      const start = performance.now();
      for (const command of commands) run(command, cwd);
      times[name].push((performance.now() - start) / 1000);
    }
  }
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [name, all.sort((a, b) => a - b)[all.length >> 1]]),
  );
}

/** In MiB; undefined without GNU time. */
export function peakMemory(command, cwd) {
  if (!existsSync(GNU_TIME)) return undefined;
  return (
    Number(
      run([GNU_TIME, "-f", "%M", ...command], cwd)
        .trim()
        .split("\n")
        .at(-1),
    ) / 1024
  );
}
