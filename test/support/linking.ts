import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatDiagnostic } from "../../src/diagnostics/render.js";
import type { Image } from "../../src/link/image.js";
import { link } from "../../src/link/link.js";
import type { LinkInput, LinkOptions } from "../../src/link/options.js";
import { readElfObject } from "../../src/link/read/object.js";
import type { Plan } from "../../src/link/scatter/plan.js";
import { readScatterFile } from "../../src/link/scatter/read.js";
import { FileSearch } from "../../src/source/search.js";
import { succeed } from "./judges.js";

export const BINUTILS = ["arm-none-eabi-as", "arm-none-eabi-ld", "arm-none-eabi-objcopy"];

/** Assembles each source with GNU as, to `name.o` in the folder. */
export function gnuObjects(folder: string, sources: Record<string, string>, ...options: string[]): LinkInput[] {
  return Object.entries(sources).map(([name, text]) => {
    const path = `${name}.o`;
    writeFileSync(join(folder, `${name}.s`), `.syntax unified\n${text}\n`);
    succeed("arm-none-eabi-as", [...options, `${name}.s`, "-o", path], { cwd: folder });
    return { path, object: readElfObject(path, readFileSync(join(folder, path))) };
  });
}

export function objcopyBinary(folder: string, file: string, ...options: string[]): Buffer {
  succeed("arm-none-eabi-objcopy", [...options, "-O", "binary", file, "judged.bin"], { cwd: folder });
  return readFileSync(join(folder, "judged.bin"));
}

/** The flat image that GNU ld makes of the objects, with `sections` as the body of its script. */
export function gnuImage(folder: string, objects: readonly string[], sections: string, ...options: string[]): Buffer {
  writeFileSync(join(folder, "script.ld"), `SECTIONS { ${sections} }`);
  succeed("arm-none-eabi-ld", [...options, "-T", "script.ld", ...objects, "-o", "judged.elf"], { cwd: folder });
  return objcopyBinary(folder, "judged.elf");
}

export function messagesOf(inputs: readonly LinkInput[], options: LinkOptions = {}): string {
  return link(inputs, options)
    .diagnostics.map((diagnostic) => formatDiagnostic(diagnostic))
    .join("\n");
}

export function linked(inputs: readonly LinkInput[], options: LinkOptions = {}): Image {
  const { image } = link(inputs, options);
  if (!image) throw new Error(messagesOf(inputs, options));
  return image;
}

export function scatter(text: string): Plan {
  const search = new FileSearch({ readFile: () => undefined }, []);
  return readScatterFile("map.sct", Buffer.from(text), search, (fault) => {
    throw fault;
  });
}

/** Each area as `region object(area) address`, in the order of placement. */
export function placements({ regions }: Image): string[] {
  return regions.flatMap(({ name: region, areas }) =>
    areas
      .filter(({ size }) => size > 0)
      .map(({ module, name, address }) => `${region} ${module}(${name}) ${address.toString(16)}`),
  );
}

export function symbolValue({ symbols }: Image, wanted: string): number | undefined {
  return symbols.find(({ name }) => name === wanted)?.value;
}
