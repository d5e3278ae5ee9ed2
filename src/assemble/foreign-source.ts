// Knows source that is meant for another assembler, which would otherwise get an error on every line.
import { noSuchForm, outOfScope, unknownOpcode } from "../diagnostics/catalogue/instruction.js";
import { gnuSyntax } from "../diagnostics/catalogue/source.js";
import { FatalFault, type Fault } from "../diagnostics/fault.js";
import { byteString, lineBounds, type Place } from "../diagnostics/place.js";

const SAMPLE_BYTES = 1 << 16;
const GNU_DIRECTIVE =
  /^[ \t]*(\w+:[ \t]*)?\.(syntax|text|data|glob[a]?l|section|thumb|arm|code|cpu|arch|equ|set|word|b?align|type|macro|include)\b/m;
const AREA_LINE = /^[ \t]+AREA[ \t]/im;

const AARCH64 =
  /^\S*\s+(ADRP|LDP|STP|RET|MOV[KZ]|CSEL|CSET|BLR|B\.(EQ|NE|[GL][ET]))\b|^\S*\s+\w+\s+(\w+\s*,\s*)?[XW](\d\d?|ZR)\s*(,|$)/i;
const HELIUM =
  /^\S*\s+(V(LD|ST)R[BHWD]\.|VCTP|[DW]LS(TP)?\b|LE(TP)?\s+LR|VPS?T[TE]*\b|V(ADD|MAX|MIN|MLAD?A?|MLALDA)VA?X?\.|V[ID]W?DUP|VLD[24][0-3])/i;

/** The one error to give in place of `fault`, if there is one. The whole file is looked at only for the first. */
export function foreignSource(fault: Fault, { origin, text, at }: Place, isFirst: boolean): FatalFault | undefined {
  if (isFirst && fault.message.severity !== "info") {
    const sample = byteString(origin.bytes, 0, Math.min(origin.bytes.length, SAMPLE_BYTES));
    if (GNU_DIRECTIVE.test(sample) && !AREA_LINE.test(sample))
      return new FatalFault(gnuSyntax, [], { at: fault.details.at });
  }
  if (fault.message !== unknownOpcode && fault.message !== noSuchForm) return undefined;
  const [start, end] = lineBounds(text, at);
  const statement = byteString(text, start, Math.min(end, start + 200))
    .split(";")[0]
    .trimEnd();
  const what = AARCH64.test(statement) ? "AArch64" : HELIUM.test(statement) ? "Helium (MVE)" : undefined;
  return what ? new FatalFault(outOfScope, [what]) : undefined;
}

/** The extent of the C comment that opens at `at`, if one does and is closed. */
export function blockComment(text: Uint8Array, at: number): { text: Uint8Array; at: number; end: number } | undefined {
  const sample = byteString(text, at, Math.min(text.length, at + SAMPLE_BYTES));
  const close = sample.startsWith("/*") ? sample.indexOf("*/", 2) : -1;
  return close < 0 ? undefined : { text, at, end: at + close + 2 };
}
