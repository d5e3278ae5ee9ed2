// --gdb: hands the loaded, halted program to the user's debugger.
import { writeFileSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { join } from "node:path";
import { cannotListen } from "../../diagnostics/catalogue/run.js";
import { Fault } from "../../diagnostics/fault.js";
import type { Image } from "../../link/image.js";
import { writeElfExecutable } from "../../output/elf/executable.js";
import { print, Stream } from "../terminal.js";
import type { Qemu } from "./qemu.js";

/**
 * Without a port it listens on a socket file that only this user can open, because whoever connects can reach the
 * user's files through semihosting. Resolves when the debugger leaves or the program ends.
 */
export async function serveDebugger(qemu: Qemu, image: Image, port: number | undefined): Promise<void> {
  const executable = join(qemu.folder, "program.axf");
  const path = join(qemu.folder, "gdb");
  writeFileSync(executable, writeElfExecutable(image));
  const link = qemu.remote.release();
  const server = createServer();
  let client: Socket | undefined;
  const left = new Promise<void>((resolve, reject) => {
    server.on("error", ({ message }) =>
      reject(new Fault(cannotListen, [port === undefined ? path : `port ${port}`, message])),
    );
    server.once("connection", (socket) => {
      server.close();
      client = socket.setNoDelay();
      socket.on("error", () => {}).on("close", () => resolve());
      socket.pipe(link, { end: false }).pipe(socket);
    });
  });
  server.listen(port === undefined ? { path } : { port, host: "127.0.0.1" }, () => {
    const address = server.address();
    const target = typeof address === "string" ? address : `127.0.0.1:${address?.port}`;
    print(Stream.Errors, `Waiting for a debugger:\n  gdb-multiarch ${executable} -ex 'target remote ${target}'\n`);
  });
  try {
    await Promise.race([left, qemu.ended()]);
  } finally {
    server.close();
    client?.end();
  }
}
