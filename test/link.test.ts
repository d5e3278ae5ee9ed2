import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Fault } from "../src/diagnostics/fault.js";
import { link } from "../src/link/link.js";
import { readElfObject } from "../src/link/read/object.js";
import { sourceLineAt } from "../src/link/source-lines.js";
import { writeBinary } from "../src/output/binary.js";
import { writeElfExecutable } from "../src/output/elf/executable.js";
import { writeElfObject } from "../src/output/elf/object.js";
import { writeIntelHex } from "../src/output/hex.js";
import { sizeSummary, writeMap } from "../src/output/map.js";
import { judge, run, scratchFolders, succeed } from "./support/judges.js";
import {
  BINUTILS,
  gnuImage,
  gnuObjects,
  linked,
  messagesOf,
  objcopyBinary,
  placements,
  symbolValue,
} from "./support/linking.js";

const newFolder = scratchFolders();
const hexOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");
const fn = (name: string): string => `.global ${name}; .type ${name},%function; ${name}:`;
const code = (name: string): string => `.section ${name},"ax"; .balign 4;`;

const EVERY_RELOCATION = {
  user: `${code("A")} .arm
    ${fn("_start")} bl arm; blne arm; b arm; bl thumb; blx thumb; blx arm; bl arm+4
    movw r0,#:lower16:value+4; movt r0,#:upper16:value+4; movw r0,#:lower16:thumb
    movw r0,#:lower16:value-.; movt r0,#:upper16:value-.
    add r0,pc,#:pc_g0:(near-8); add r0,pc,#:pc_g0_nc:(far-8); add r0,r0,#:pc_g1:(far-4)
    add r0,pc,#:pc_g0_nc:(value-8); add r0,r0,#:pc_g1_nc:(value-4); ldr r0,[r0,#:pc_g2:(value)]
    ldr r0,[pc,#:pc_g0:(near-8)]; ldrh r0,[pc,#:pc_g0:(near-8)]; ldc p7,c1,[pc,#:pc_g0:(near-8)]
    .thumb
    bl thumb; bl arm; nop; blx arm; blx thumb; b.w thumb; beq.w thumb
    .reloc .,R_ARM_THM_JUMP11,thumb; .inst.n 0xe7fe
    .reloc .,R_ARM_THM_JUMP8,thumb; .inst.n 0xd0fe
    .reloc .,R_ARM_THM_PC8,near; .inst.n 0x48ff
    .reloc .,R_ARM_THM_PC12,near; .inst.w 0xf85f0004
    .reloc .,R_ARM_THM_ALU_PREL_11_0,near; .inst.w 0xf20f0000
    movw r0,#:lower16:thumb; movt r0,#:upper16:value-8
    .balign 4; .word thumb, value+3, thumb-., value(target1); .hword small+1; .byte small, small+2
    .reloc .,R_ARM_PREL31,thumb; .word 0x80000000`,
  provider: `${code("B")} .global near, far, value, small; small = 100
    near: .word 1; .arm; ${fn("arm")} nop; bx lr; .thumb; nop; ${fn("thumb")} bx lr
    .space 0x1230; far: .word 2; add r0,r0; nop; .arm; add r0,pc,#:pc_g0_nc:(near-8); add r0,r0,#:pc_g1:(near-4)
    .data; .balign 4; .word 0; value: .word arm`,
};
const EVERY_RELOCATION_SCRIPT = "ro 0x8000 : { *(A) *(B) } rw 0x128000 : AT(ADDR(ro) + SIZEOF(ro)) { *(.data) }";

judge(...BINUTILS)("the linker against GNU ld", () => {
  it.each([
    ["little-endian", [], []],
    ["BE-8", ["-EB"], ["-EB", "--be8"]],
  ])("applies every relocation, %s", (_, forAs, forLd) => {
    const folder = newFolder();
    const inputs = gnuObjects(folder, EVERY_RELOCATION, "-march=armv7-a", ...forAs);
    const judged = gnuImage(folder, ["user.o", "provider.o"], EVERY_RELOCATION_SCRIPT, ...forLd);
    expect(hexOf(writeBinary(linked(inputs, { rwBase: 0x128000 })))).toBe(hexOf(judged));
  });

  it("keeps instructions big-endian before ARMv6", () => {
    const folder = newFolder();
    const sources = { a: `${code("A")} bl f; .word f`, b: `${code("B")} ${fn("f")} mov pc,lr` };
    const inputs = gnuObjects(folder, sources, "-EB", "-march=armv4t");
    expect(hexOf(writeBinary(linked(inputs)))).toBe(
      hexOf(gnuImage(folder, ["a.o", "b.o"], "ro 0x8000 : { *(A) *(B) }", "-EB")),
    );
  });

  it("resolves weak, common and COMDAT symbols", () => {
    const folder = newFolder();
    const shared = (value: number): string =>
      `.section S,"aG",%progbits,once,comdat; .global once; once: .word ${value}`;
    const inputs = gnuObjects(folder, {
      a: `${code("A")} .weak missing, hook; .word missing, missing+4, hook, pool, once; hook: nop; .comm pool,4,4; ${shared(1)}`,
      b: `${code("B")} ${fn("hook")} nop; .word once; .comm pool,64,32; ${shared(2)}`,
    });
    const image = linked(inputs);
    const judged = gnuImage(folder, ["a.o", "b.o"], "ro 0x8000 : { *(A) *(B) *(S) } zi : { *(COMMON) }");
    expect(hexOf(writeBinary(image))).toBe(hexOf(judged));
    expect(image.regions[2].areas.at(-1)?.size).toBe(64);
  });

  it("writes objects that GNU ld links as it links the originals", () => {
    const folder = newFolder();
    const inputs = gnuObjects(folder, EVERY_RELOCATION, "-march=armv7-a", "-g");
    const original = gnuImage(folder, ["user.o", "provider.o"], EVERY_RELOCATION_SCRIPT);
    for (const { path, object } of inputs) writeFileSync(join(folder, path), writeElfObject(object, "eabi"));
    expect(gnuImage(folder, ["user.o", "provider.o"], EVERY_RELOCATION_SCRIPT, "--fatal-warnings")).toEqual(original);
  });

  it("writes HEX and ELF that objcopy reads back to the binary", () => {
    const folder = newFolder();
    const inputs = gnuObjects(folder, {
      a: `${code("A")} .rept 41; .word .; .endr; .data; .ascii "odd"; .bss; .space 9`,
    });
    const image = linked(inputs, { roBase: 0x0800ffb4, rwBase: 0x20000000 });
    writeFileSync(join(folder, "a.hex"), writeIntelHex(image));
    writeFileSync(join(folder, "a.axf"), writeElfExecutable(image));
    expect(hexOf(objcopyBinary(folder, "a.hex", "-I", "ihex"))).toBe(hexOf(writeBinary(image)));
    expect(hexOf(objcopyBinary(folder, "a.axf"))).toBe(hexOf(writeBinary(image)));
    expect(succeed("arm-none-eabi-objdump", ["-fh", "a.hex"], { cwd: folder })).toMatch(
      /start address 0x0800ffb4.*0800ffb4/s,
    );
    expect(run("arm-none-eabi-readelf", ["-aW", "a.axf"], { cwd: folder }).stderr).toBe("");
  });

  it("finds the source lines that addr2line finds", () => {
    const folder = newFolder();
    const image = linked(
      gnuObjects(folder, { a: "nop\n\nnop\nnop", b: `${"\n".repeat(300)}nop\n.space 400\nnop` }, "-g"),
    );
    writeFileSync(join(folder, "a.axf"), writeElfExecutable(image));
    for (const address of [0x8000, 0x8004, 0x8008, 0x800c, 0x81a0]) {
      const { file, line } = sourceLineAt(image, address) ?? {};
      const judged = succeed("arm-none-eabi-addr2line", ["-s", "-e", "a.axf", address.toString(16)], { cwd: folder });
      expect(`${file}:${line}\n`).toBe(judged);
    }
  });
});

judge(...BINUTILS)("armlink's rules", () => {
  const MIXED = {
    one: `.section z,"aw",%nobits; .space 6; .section d,"aw"; .byte 1; .section k,"a"; .word 1
      ${code("b")} ${fn("main")} nop; .section w,"awx"; nop`,
    two: `${code("b")} nop; ${code("Z")} ${fn("zed")} nop; .section K,"a"; .word 2`,
  };

  it("orders areas by kind, then name, then input", () => {
    const image = linked(gnuObjects(newFolder(), MIXED));
    expect(placements(image)).toEqual([
      "ER_RO two.o(Z) 8000",
      "ER_RO one.o(b) 8004",
      "ER_RO two.o(b) 8008",
      "ER_RO two.o(K) 800c",
      "ER_RO one.o(k) 8010",
      "ER_RW one.o(w) 8014",
      "ER_RW one.o(d) 8018",
      "ER_ZI one.o(z) 801c",
    ]);
    expect(sizeSummary(image)).toBe("Program Size: Code=16 RO-data=8 RW-data=4 ZI-data=8");
    expect(writeMap(image)).toContain("0x00008004  0x00000004  Code RO  one.o(b)");
  });

  it("takes --first, --last and --entry in armlink's forms", () => {
    const inputs = gnuObjects(newFolder(), MIXED);
    const image = linked(inputs, { first: "one.o(k)", last: "zed", entry: "0+two.o(b)", keepUnused: true });
    expect([placements(image)[0], placements(image)[4], image.entry]).toEqual([
      "ER_RO one.o(k) 8000",
      "ER_RO two.o(Z) 8010",
      0x8008,
    ]);
    expect(messagesOf(inputs, { first: "mian" })).toMatch(/--first mian matches no symbol.*did you mean 'main'/s);
    expect(messagesOf(inputs, { first: "one.o" })).toContain("matches 5 areas");
    expect(messagesOf(inputs, { entry: 0x100 })).toContain("0x100 is outside the image");
  });

  it("stores the data at --rw-base with --split", () => {
    const image = linked(gnuObjects(newFolder(), MIXED), { rwBase: 0x9000, split: true });
    expect(image.regions.map(({ loadAddress }) => loadAddress)).toEqual([0x8000, 0x9000, 0x9008]);
  });

  it("removes what the entry point does not lead to, with its undefined imports", () => {
    const inputs = gnuObjects(newFolder(), {
      a: `${code("A")} ${fn("main")} bl used; .weak maybe; bl maybe; ${code("B")} ${fn("used")} nop; ${code("C")} bl nowhere`,
      b: `${code("D")} ${fn("maybe")} nop`,
    });
    expect(linked(inputs, { entry: "main" }).removed.map(({ name }) => name)).toEqual(["C", "D"]);
    expect(messagesOf(inputs, { entry: "main" })).toContain("'maybe' is imported only as [WEAK]");
    expect(linked(inputs, { entry: "main", keep: ["may*"] }).removed.map(({ name }) => name)).toEqual(["C"]);
    expect(messagesOf(inputs, { entry: "main", keepUnused: true })).toContain(
      "'nowhere' is imported, but no file exports it",
    );
  });

  it("starts a Cortex-M image at 0, with RESET first", () => {
    const source = `.thumb; ${code("A")} ${fn("Reset_Handler")} b .; nop; .section RESET,"a"; .word 0, Reset_Handler`;
    const inputs = gnuObjects(newFolder(), { a: source }, "-mcpu=cortex-m3");
    expect([hexOf(writeBinary(linked(inputs))), linked(inputs).entry]).toEqual(["0000000009000000fee700bf", 9]);
    expect(messagesOf(inputs)).toBe("");
  });

  it("defines the Image$$, Load$$ and area symbols", () => {
    const expected = {
      Image$$RO$$Base: 0x100,
      Image$$RO$$Limit: 0x130,
      Image$$RW$$Base: 0x4000,
      Image$$RW$$Limit: 0x4018,
      Image$$ZI$$Base: 0x4008,
      Image$$ZI$$Limit: 0x4018,
      Load$$ER_RW$$Base: 0x130,
      Image$$ER_RW$$Length: 8,
      Image$$ER_ZI$$ZI$$Length: 16,
      Load$$LR$$LR_1$$Limit: 0x138,
      table$$Base: 0x4000,
      table$$Limit: 0x4008,
    };
    const table = '.section table,"aw"; .word 0';
    const inputs = gnuObjects(newFolder(), {
      a: `.word ${Object.keys(expected)}; ${table}; .bss; .space 16`,
      b: table,
    });
    const bytes = Buffer.from(writeBinary(linked(inputs, { roBase: 0x100, rwBase: 0x4000 })));
    expect(Object.keys(expected).map((_, index) => bytes.readUInt32LE(index * 4))).toEqual(Object.values(expected));
  });

  it("fills the room before an area with a fixed address", () => {
    const sized = (name: string, size: number): string => `${code(name)} .space ${size};`;
    const source =
      sized("A", 0x10) +
      sized("B", 0x40) +
      sized("C", 8) +
      sized(".ARM.__at_0x8020", 4) +
      sized(".ARM.__at_0x9000000", 4);
    const image = linked(gnuObjects(newFolder(), { a: source }));
    expect(placements(image).map((line) => line.split("(")[1])).toEqual([
      "A) 8000",
      "C) 8010",
      ".ARM.__at_0x8020) 8020",
      "B) 8024",
      ".ARM.__at_0x9000000) 9000000",
    ]);
    expect(() => writeBinary(image)).toThrow(Fault);
  });

  it("sends references to $Sub$$name, and $Super$$name to the original", () => {
    const image = linked(
      gnuObjects(newFolder(), { a: `.word f; ${fn("$Sub$$f")} .word $Super$$f`, b: `${fn("f")} nop` }),
    );
    expect(hexOf(writeBinary(image).subarray(0, 8))).toBe("0480000008800000");
    expect(symbolValue(image, "f")).toBe(0x8008);
  });

  it("makes a call to an absent weak symbol do nothing, as each armlink does", () => {
    const inputs = gnuObjects(newFolder(), { a: ".weak f; bl f" });
    expect(hexOf(writeBinary(linked(inputs, { dialect: "keil" })))).toBe("0000a0e1");
    expect(hexOf(writeBinary(linked(inputs, { dialect: "ads" })))).toBe("ffffffeb");
  });

  it.each([
    [{ a: "bl __main" }, /'__main' belongs to the C library.*arm-none-eabi-gcc/s],
    [{ a: "bl helper", b: "helper: nop" }, /add to 'b.o': EXPORT helper/],
    [{ a: "bl Helper", b: `${fn("helper")} nop` }, /did you mean 'helper'/],
    [{ a: `${fn("f")} nop`, b: `${fn("f")} nop` }, /'f' is exported by both 'a.o' and 'b.o'/],
    [{ a: ".byte f", b: `${fn("f")} nop` }, /'f' gives 0x8004, which its use in a.o\(.text\)\+0x0 cannot hold/],
    [{ a: "ldr r0,[pc,#:pc_g0:(f)]; .space 5000", b: `${fn("f")} nop` }, /'f' is 5004 bytes from its use/],
    [{ a: ".thumb; .reloc .,R_ARM_THM_JUMP11,f; .inst.n 0xe7fe", b: `${fn("f")} nop` }, /cannot change to ARM state/],
    [{ a: ".cpu cortex-m3; .thumb; bl f", b: `${fn("f")} nop` }, /'f' is ARM code/],
    [{ a: ".word f(GOT)", b: `${fn("f")} nop` }, /relocation type 26/],
    [{ a: ".bss; .space 0x7fffffff", b: ".bss; .space 0x7fffffff" }, /ER_ZI does not fit in the 4 GiB/],
    [{ a: "" }, /the image would be empty/],
  ])("names the cause of a failure: %j", (sources, message) => {
    const inputs = gnuObjects(newFolder(), sources);
    expect(link(inputs).image).toBeUndefined();
    expect(messagesOf(inputs)).toMatch(message);
  });

  it("gives a message or an image for any damaged object", () => {
    const folder = newFolder();
    const [, provider] = gnuObjects(folder, EVERY_RELOCATION, "-march=armv7-a", "-g");
    const sound = readFileSync(join(folder, "user.o"));
    const damage = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.oneof(fc.nat(255), fc.nat(16))), { maxLength: 6 });
    const survives = (changes: [number, number][], cut: number): void => {
      const bytes = Uint8Array.from(sound.subarray(0, cut));
      for (const [at, byte] of changes) bytes[at] = byte;
      try {
        const { image, diagnostics } = link([{ path: "user.o", object: readElfObject("user.o", bytes) }, provider]);
        if (!image) expect(diagnostics).not.toEqual([]);
        else for (const write of [writeElfExecutable, writeMap]) write(image);
        if (image) sourceLineAt(image, 0x8010);
      } catch (problem) {
        if (!(problem instanceof Fault)) throw problem;
      }
    };
    fc.assert(fc.property(damage, fc.nat(sound.length * 10), survives), {
      seed: 1,
      numRuns: Number(process.env.RUNS ?? 1000),
    });
  });
});
