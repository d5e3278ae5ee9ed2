// A QEMU process, halted at first, that never outlives this one.
import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { closeSync, constants, mkdtempSync, openSync, rmSync } from "node:fs";
import { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Duplex, Writable } from "node:stream";
import { cannotRunHere, qemuFailed, qemuMissing } from "../../diagnostics/catalogue/run.js";
import { Fault } from "../../diagnostics/fault.js";
import { print, Stream } from "../terminal.js";
import { Keyboard } from "./keyboard.js";
import { Remote } from "./remote.js";

const QEMU = "qemu-system-arm";

/**
 * No handler of ours runs after SIGKILL. So a shell waits on a pipe from us, and when that closes it removes the
 * folder ($0) and, unless we said that QEMU has ended, kills it. After `exec`, $$ is QEMU.
 */
const GUARD = `
(trap '' HUP INT TERM; read -r line <&4 || kill -9 $$; rm -rf "$0") >/dev/null 2>&1 3>&- &
ulimit -c 0
exec "$@" 4<&-`;

/** Throws a Fault when QEMU cannot be used. Returns the semihosting options that its version takes. */
function semihostingOptions(): string {
  if (process.platform === "win32") throw new Fault(cannotRunHere);
  const { error, stdout } = spawnSync(QEMU, ["--version"], { encoding: "utf8", timeout: 10_000 });
  if (error && "code" in error && error.code === "ENOENT") throw new Fault(qemuMissing);
  if (error) throw new Fault(qemuFailed, [`cannot be started: ${error.message}`]);
  const [, major = 0, minor = 0] = /version (\d+)\.(\d+)/.exec(stdout)?.map(Number) ?? [];
  return `enable=on,target=native,chardev=console${major * 100 + minor >= 702 ? ",userspace=on" : ""}`;
}

function closed(stream: Socket | ChildProcess): Promise<void> {
  return new Promise((resolve) => stream.once(stream instanceof Socket ? "close" : "exit", () => resolve()));
}

export class Qemu {
  readonly remote: Remote;
  /** Private to the user, and removed at the end. */
  readonly folder: string;
  /** The program's output so far does not end in a line feed. */
  endedInsideLine = false;
  /** What QEMU said before the program began: why it failed, or only that the board has no network. */
  earlyMessages = "";
  private readonly child: ChildProcess;
  private readonly consoleInput: Socket;
  private readonly finished: Promise<unknown>;
  private keyboard: Keyboard | undefined;

  constructor(machineOptions: readonly string[]) {
    const semihosting = semihostingOptions();
    this.folder = mkdtempSync(join(tmpdir(), "armasm-run-"));
    // Semihosting prints both to QEMU's console and to its standard output. One named pipe keeps the two in order.
    const console = join(this.folder, "console");
    execFileSync("mkfifo", [`${console}.in`, `${console}.out`]);
    const output = new Socket({
      fd: openSync(`${console}.out`, constants.O_RDONLY | constants.O_NONBLOCK),
      writable: false,
    });
    this.consoleInput = new Socket({ fd: openSync(`${console}.in`, constants.O_RDWR), readable: false });
    const standardOutput = openSync(`${console}.out`, constants.O_WRONLY);
    const options = [
      ...machineOptions,
      ...["-S", "-nodefaults", "-no-user-config", "-display", "none", "-semihosting-config", semihosting],
      ...["-chardev", `pipe,id=console,path=${console.replaceAll(",", ",,")}`],
      ...["-chardev", "socket,id=debugger,fd=3", "-gdb", "chardev:debugger"],
    ];
    // Detached, so that Ctrl-C reaches only this process, and QEMU ends without a word.
    const stdio = ["pipe", standardOutput, "pipe", "pipe", "pipe"] as const;
    this.child = spawn("/bin/sh", ["-c", GUARD, this.folder, QEMU, ...options], { stdio: [...stdio], detached: true });
    closeSync(standardOutput);
    const [standardInput, , errors, debuggerLink, guard] = this.child.stdio;
    this.remote = new Remote(debuggerLink as Duplex);
    for (const stream of [standardInput, guard]) stream?.on("error", () => {});
    this.child.once("exit", () => (guard as Writable).end("\n"));
    output.on("data", (chunk) => {
      this.endedInsideLine = chunk.at(-1) !== 10;
      print(Stream.Output, chunk);
    });
    errors?.on("data", (chunk) => {
      if (this.keyboard) print(Stream.Errors, chunk);
      else this.earlyMessages += chunk;
    });
    this.finished = Promise.all([closed(this.child), closed(output), closed(errors as Socket)]);
  }

  /** From now on, input and error output are the program's. */
  begin(): void {
    this.keyboard = new Keyboard(this.child.stdin as Writable);
  }

  /** The answer to SYS_READC. A processor that has begun the call sleeps until some byte comes on its console. */
  async readCharacter(mayBeAsleep: boolean): Promise<number> {
    if (mayBeAsleep) this.consoleInput.write("\n");
    return (await this.keyboard?.nextByte()) ?? -1;
  }

  /** The exit status, or the signal that ended it, once all its output is passed on. */
  async ended(): Promise<number | string> {
    await this.finished;
    return this.child.exitCode ?? this.child.signalCode ?? "";
  }

  async stop(): Promise<void> {
    this.child.kill("SIGKILL");
    await this.finished;
    this.consoleInput.destroy();
    this.keyboard?.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
