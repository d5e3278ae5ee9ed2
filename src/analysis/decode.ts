// Names the real instruction behind a pseudo-instruction, by reading the instruction tables backwards.
import { hex } from "../diagnostics/message.js";
import type { Encoding } from "../isa/encoding.js";
import { Trait } from "../isa/form.js";
import type { InstructionSet } from "../isa/instruction-set.js";
import { Layout } from "../isa/layout.js";
import { State } from "../isa/mnemonic.js";
import { operandNames } from "../isa/operand-syntax.js";
import { armConstantValue, rotateRight } from "../object/constants.js";
import { CONDITION_NAMES, Condition } from "../syntax/conditions.js";
import { coreRegisterName } from "../syntax/register-names.js";

/** All that a pseudo-instruction can turn into. */
const REAL_NAMES =
  "MOV MVN MOVW MOVT ADD SUB ADDW SUBW ADC SBC RSB AND BIC ORR ORN EOR MUL CMP CMN LSL LSR ASR ROR LDR STR LDRD VLDR VMOV";

export interface Decoded {
  readonly text: string;
  readonly layout: Layout;
  /** For a load that is relative to pc. */
  readonly distance: number | undefined;
}

/** Reads a field by its name in the row. */
type Read = (name: string) => number;

function number(value: number): string {
  return value >>> 0 < 10 ? String(value) : hex(value);
}

function thumbConstantValue(bits: number): number {
  if (bits >> 10 !== 0) return rotateRight(0x80 | (bits & 0x7f), bits >> 7);
  return Math.imul(bits & 0xff, [1, 0x00010001, 0x01000100, 0x01010101][bits >> 8]);
}

function floatValue(bits: number): number {
  return (bits & 0x80 ? -1 : 1) * (1 + (bits & 15) / 16) * 2 ** ((((bits >> 4) & 7) ^ 4) - 3);
}

type Writer = (read: Read, parts: string[], layout: Layout, thumb: boolean) => string | undefined;

const address: Writer = (read, [base, sign, field, scale = "1"], layout) => {
  const name = base[0] === "R" ? coreRegisterName(read(base)) : base;
  const offset = `#${sign && read("U") === 0 ? "-" : ""}${read(field) * Number(scale)}`;
  if (layout.has("P") && read("P") === 0) return `[${name}], ${offset}`;
  return `[${name}, ${offset}]${["W", "Wpre"].some((bit) => layout.has(bit) && read(bit)) ? "!" : ""}`;
};

/** By the operand's text in a row, without its braces. A row with any other operand is passed over. */
const WRITERS: readonly (readonly [RegExp, Writer])[] = [
  [/^(R[a-z]+)[|a-z]*$/, (read, [field]) => coreRegisterName(read(field))],
  [/^Rm[|a-z]*\{, shift$/, (read) => (read("imm5") || read("type") ? undefined : coreRegisterName(read("Rm")))],
  [/^(sp|pc|#0)$/, (_, [word]) => word],
  [/^([SD])d$/, (read, [letter]) => letter.toLowerCase() + read(`${letter}d`)],
  [/^#const$/, (read, _, __, thumb) => `#${number((thumb ? thumbConstantValue : armConstantValue)(read("imm12")))}`],
  [/^#half$/, (read) => `#${number(read("imm16"))}`],
  [/^#imm5\((\d)/, (read, [least]) => `#${read("imm5") || (least === "1" ? 32 : 0)}`],
  [/^#(imm\d+)(?:\*(\d))?$/, (read, [field, scale = "1"]) => `#${number(read(field) * Number(scale))}`],
  [/^#(single|double)$/, (read) => `#${String(floatValue(read("imm8"))).replace(/^-?\d+$/, "$&.0")}`],
  [/^\[(\w+)[|a-z]*, #(±?)(imm\d+)(?:\*(\d))?\](?:\{!)?$/, address],
];

function fixedMask({ pattern, fields }: Layout): number {
  const words = pattern.split(" ");
  return fields.reduce(
    (mask, { shift, width }, index) => (/^[01]|=/.test(words[index]) ? mask | ((2 ** width - 1) << shift) : mask),
    0,
  );
}

export class Decoder {
  /** Those with the most fixed bits first: MOV is an ORR with one of its fields fixed. */
  private readonly rows: { readonly encoding: Encoding; readonly layout: Layout; readonly mask: number }[];

  constructor(private readonly set: InstructionSet) {
    const weight = (mask: number): number => (mask >>> 0).toString(2).replaceAll("0", "").length;
    this.rows = REAL_NAMES.split(" ")
      .flatMap((name) => set.find(name)?.encodings ?? [])
      .filter(({ traits }) => !(traits & Trait.Substitute))
      .map((encoding) => ({ encoding, layout: new Layout(encoding.form.pattern) }))
      .map((row) => ({ ...row, mask: fixedMask(row.layout) }))
      .sort((a, b) => weight(b.mask) - weight(a.mask));
  }

  /** `condition` is that of the line, which a Thumb instruction has from its IT block. */
  decode(bits: number, width: number, condition: number): Decoded | undefined {
    const thumb = this.set.state !== State.Arm;
    for (const { encoding, layout, mask } of this.rows) {
      if (layout.width !== width || (bits & mask) !== layout.fixedBits) continue;
      const read: Read = (name) => layout.slot(name).read(bits);
      const operands = operandNames(encoding.form).map((operand) => {
        const bare = operand.replace(/^\{|\}$/g, "");
        const [pattern, write] = WRITERS.find(([pattern]) => pattern.test(bare)) ?? [];
        return write?.(read, pattern?.exec(bare)?.slice(1) ?? [], layout, thumb);
      });
      if (operands.includes(undefined)) continue;
      const [, name, flags, type = ""] = /^(\w+)(\{[Ss]\}|<S>)?\{?(\.F\d+)?/.exec(encoding.form.mnemonic) ?? [];
      const isAlways = condition === Condition.Always;
      const setsFlags = flags === "<S>" || (flags === "{s}" ? isAlways : layout.has("S") && read("S") === 1);
      const suffixes = `${setsFlags ? "S" : ""}${isAlways ? "" : CONDITION_NAMES[condition]}${type}`;
      // In ARM state, a shift by nothing is how MOV is encoded.
      if (name === "LSL" && operands[2] === "#0") continue;
      const distance = /^\[pc, #(-?\d+)\]$/.exec(operands.at(-1) ?? "")?.[1];
      return { text: `${name}${suffixes} ${operands.join(", ")}`, layout, distance: distance ? +distance : undefined };
    }
    return undefined;
  }
}

/** An IT that the assembler put in. */
export function decodeIt(bits: number): Decoded {
  const first = (bits >> 4) & 15;
  const mask = (bits & 15).toString(2).padStart(4, "0").replace(/10*$/, "");
  const letters = [...mask].map((bit) => (Number(bit) === (first & 1) ? "T" : "E")).join("");
  const layout = new Layout("10111111 firstcond mask");
  return { text: `IT${letters} ${CONDITION_NAMES[first]}`, layout, distance: undefined };
}
