// --dump LABEL[:N]
import { badUsage } from "../../diagnostics/catalogue/command.js";
import { noSuchLabel } from "../../diagnostics/catalogue/run.js";
import { Fault } from "../../diagnostics/fault.js";
import { suggestion } from "../../diagnostics/nearest.js";
import { readable } from "../../diagnostics/place.js";
import { printable } from "../../diagnostics/render.js";
import type { Image } from "../../link/image.js";
import { SymbolType } from "../../object/model.js";
import { hexWord } from "../../output/map.js";
import type { Remote } from "./remote.js";

export interface DumpRequest {
  /** A label or an address. */
  readonly name: string;
  readonly count: number | undefined;
  /** In bytes. */
  readonly unit: number;
}

export interface Dump extends DumpRequest {
  readonly address: number;
  readonly count: number;
}

const UNITS: Readonly<Record<string, number>> = { b: 1, h: 2, w: 4 };
const MOST_ITEMS = 65536;
const MOST_UNASKED_ITEMS = 64;
const BYTES_PER_LINE = 16;

export function readDumpRequest(text: string): DumpRequest {
  const [, name, count, unit] = /^([^:]+)(?::(?=.)(0x[0-9a-f]+|\d+)?([bhw])?)?$/i.exec(text) ?? [];
  if (name === undefined || Number(count) === 0 || Number(count) > MOST_ITEMS) {
    const problem = `--dump ${text} is not LABEL or LABEL:N, with N from 1 to ${MOST_ITEMS}`;
    throw new Fault(badUsage, [problem], {
      advice: "N counts words; write table:8b for bytes, or table:8h for halfwords",
    });
  }
  return { name, count: count ? Number(count) : undefined, unit: UNITS[unit?.toLowerCase() ?? "w"] };
}

function isAddress(name: string): boolean {
  return /^0x[0-9a-f]{1,8}$/i.test(name);
}

/** One for each label of that name. With no count, a dump goes as far as the next label or the end of the area. */
export function locateDumps(request: DumpRequest, { symbols, regions }: Image): Dump[] {
  const { name, unit } = request;
  const labels = symbols.filter((symbol) => symbol.type < SymbolType.Section && !symbol.name.startsWith("$"));
  const named = labels.filter((symbol) => readable(symbol.name) === name).map(({ value }) => value);
  const addresses = isAddress(name) ? [Number(name)] : [...new Set(named)];
  if (addresses.length === 0) {
    throw new Fault(noSuchLabel, [name], {
      advice: suggestion(
        name,
        labels.map((label) => label.name),
      ).advice,
    });
  }
  const areas = regions.flatMap((region) => region.areas);
  return addresses.map((address) => {
    const area = areas.find((each) => address >= each.address && address < each.address + each.size);
    const later = labels.filter(({ value, section }) => value > address && section !== "absolute");
    const end = later.reduce(
      (least, { value }) => Math.min(least, value),
      area ? area.address + area.size : address + 16,
    );
    return {
      ...request,
      address,
      count: request.count ?? Math.min(Math.ceil((end - address) / unit), MOST_UNASKED_ITEMS),
    };
  });
}

export async function dumpLines(remote: Remote, { name, address, count, unit }: Dump): Promise<string[]> {
  const bytes = await remote.read(address, Math.min(count * unit, 2 ** 32 - address));
  const lines = [`${printable(name)}:`];
  const width = (BYTES_PER_LINE / unit) * (2 * unit + 1);
  for (let start = 0; start < bytes.length; start += BYTES_PER_LINE) {
    const row = bytes.subarray(start, start + BYTES_PER_LINE);
    const items = Array.from({ length: Math.floor(row.length / unit) }, (_, index) =>
      row
        .readUIntLE(index * unit, unit)
        .toString(16)
        .toUpperCase()
        .padStart(2 * unit, "0"),
    );
    const text = row.toString("latin1").replace(/[^ -~]/g, ".");
    lines.push(`  ${hexWord(address + start)}  ${items.join(" ").padEnd(width)} ${text}`);
  }
  if (bytes.length < count * unit) lines.push(`  ${hexWord(address + bytes.length)}  no memory`);
  return lines;
}
