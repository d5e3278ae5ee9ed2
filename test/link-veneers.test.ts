// Veneers are judged by running them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import type { Image } from "../src/link/image.js";
import { writeElfExecutable } from "../src/output/elf/executable.js";
import { judge, run, scratchFolders } from "./support/judges.js";
import { BINUTILS, gnuObjects, linked, messagesOf, scatter } from "./support/linking.js";

const newFolder = scratchFolders();
const fn = (name: string, state: string): string =>
  `.${state}; .balign 4; .global ${name}; .type ${name},%function; ${name}:`;
/** Linux's exit, with r0 as the status. */
const EXIT = "movs r7,#1; svc #0";
const NEAR_AND_FAR = "L 0x10000 { NEAR +0 { *(+RO) } } M 0x9000000 { FAR +0 { far.o } }";

function veneersOf({ symbols }: Image): string[] {
  return symbols
    .map(({ name }) => name)
    .filter((name) => name.startsWith("$Ven$"))
    .sort();
}

function statusOf(folder: string, image: Image, cpu: string): number | null {
  writeFileSync(join(folder, "a.axf"), writeElfExecutable(image), { mode: 0o755 });
  return run("qemu-arm", ["-cpu", cpu, "a.axf"], { cwd: folder }).status;
}

judge(...BINUTILS, "qemu-arm")("veneers", () => {
  const adders = (prefix: string): string =>
    `${fn(`${prefix}Arm`, "arm")} adds r0,#1; bx lr; ${fn(`${prefix}Thumb`, "thumb")} adds r0,#10; bx lr`;
  const CALLS = "bl nearArm; bl nearThumb; bl farArm; bl farThumb; bl farThumb;";
  const BOTH_STATES = {
    main: `${fn("_start", "arm")} mov r0,#0; ${CALLS} b second`,
    second: `${fn("second", "thumb")} ${CALLS} ${EXIT}`,
    near: adders("near"),
    far: adders("far"),
  };
  const LONG = [
    "$Ven$AA$L$$farArm",
    "$Ven$AT$L$$farThumb",
    "$Ven$AT$L$$second",
    "$Ven$TA$L$$farArm",
    "$Ven$TT$L$$farThumb",
  ];

  it.each([
    ["armv4t", "ti925t", [...LONG, "$Ven$AT$L$$nearThumb", "$Ven$TA$S$$nearArm"]],
    ["armv5te", "arm926", LONG],
    ["armv7-a", "cortex-a15", LONG],
  ])("change state and reach far on %s", (architecture, cpu, veneers) => {
    const folder = newFolder();
    const inputs = gnuObjects(folder, BOTH_STATES, `-march=${architecture}`);
    const image = linked(inputs, { scatter: scatter(NEAR_AND_FAR), entry: "_start" });
    expect(veneersOf(image)).toEqual(veneers.toSorted());
    expect(statusOf(folder, image, cpu)).toBe(64);
  });

  it.each(["cortex-m0", "cortex-m3"])("stay in Thumb state and keep the arguments on %s", (cpu) => {
    const folder = newFolder();
    const sources = {
      main: `${fn("_start", "thumb")} movs r0,#40; movs r1,#2; bl add; ${EXIT}`,
      far: `${fn("add", "thumb")} adds r0,r1; bx lr`,
    };
    const image = linked(gnuObjects(folder, sources, `-mcpu=${cpu}`), {
      scatter: scatter(NEAR_AND_FAR),
      entry: "_start",
    });
    // qemu-arm cannot start a Cortex-M, and a Cortex-A has all these instructions.
    expect(statusOf(folder, image, "cortex-a15")).toBe(42);
  });

  it("lie beside the caller when the region's own are out of reach", () => {
    const folder = newFolder();
    const sources = {
      main: `.section A,"ax"; ${fn("_start", "thumb")} movs r0,#0; bl far; ldr r1,=last; bx r1; .ltorg; .space 0x500000
        ${fn("last", "thumb")} bl far; ${EXIT}; .section B,"ax"; .space 0x500000`,
      far: `${fn("far", "thumb")} adds r0,#3; bx lr`,
    };
    const inputs = gnuObjects(folder, sources, "-march=armv4t");
    const image = linked(inputs, { scatter: scatter(NEAR_AND_FAR), entry: "_start", keepUnused: true });
    expect(image.regions[0].areas.filter(({ size }) => size > 0).map(({ name }) => name)).toEqual([
      "Veneer$$Code",
      "A",
      "Veneer$$Code",
      "B",
    ]);
    expect(statusOf(folder, image, "ti925t")).toBe(6);
  });

  it("are an error where no place is within reach", () => {
    const sources = { main: ".thumb; .space 0x500000; bl far; .space 0x500000", far: `${fn("far", "thumb")} bx lr` };
    const inputs = gnuObjects(newFolder(), sources, "-march=armv4t");
    expect(messagesOf(inputs, { scatter: scatter(NEAR_AND_FAR) })).toContain("cannot reach either end of its own area");
  });
});
