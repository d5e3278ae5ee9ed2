// Says an armasm line in the judges' unified syntax. What they lack, or choose otherwise, is spelled out.
import type { StateName } from "./profiles.js";
import { NAMES, REWRITES } from "./rewrites.js";
import { type Line, oldOrder } from "./rows.js";

const SET_FLAGS_UNDER_CODE16 = /^(AD[CD]|AND|[AL]S[LR]|BIC|EOR|M[OU][VL]|MVN|NEG|ORR|ROR|RSB|S[BU][BC])$/;

/** Under CODE16 an instruction on low registers sets the flags without saying so, and only a call has 32 bits. */
function unified(line: Line): Line {
  const { name, operands } = line;
  const isLow = !/\b(r[89]|r1\d|sp|lr|pc)\b/.test(operands.join());
  const narrow = { ...line, width: /^(BLX?|IT.*)$/.test(name) ? "" : ".N" };
  if (!isLow || !SET_FLAGS_UNDER_CODE16.test(name)) return narrow;
  const isMove = name === "MOV" && /^r\d$/.test(operands[1]);
  return { ...narrow, flags: "S", ...(isMove && { name: "ADD", operands: [...operands, "#0"] }) };
}

export function gnuSpelling(given: Line, state: StateName, isFpa: boolean) {
  const line = state === "code16" ? unified(given) : given;
  const { flags, condition, width, types, operands, after, block } = line;
  const name = NAMES.reduce((text, [from, to]) => text.replace(from, to), line.name);
  const say = (stem: string, rest: string, suffix = "") =>
    `${isFpa ? oldOrder({ name: stem, flags, condition }, true) : stem + flags + condition}${suffix} ${rest}`;
  const statements = REWRITES.reduce(
    (found, [names, rewrite]) => found || (names.test(name) && rewrite(line, say, state)),
    false,
  ) || [say(name, operands.join(", "), width + types)];
  const instructions = statements.filter((statement) => /^[A-Z]/.test(statement));
  const it = block ? [`I${"T".repeat(instructions.length)} ${condition}`] : [];
  const pool = statements[0].includes("=") ? [".ltorg"] : [];
  return (
    [...it, ...statements, ...after, ...pool]
      .join("; ")
      // {PC} is where the statement starts, and so where an implied IT goes.
      .replaceAll("{PC}", block === "implied" ? ".-2" : ".")
      .replaceAll("@", ":")
      .replace(/(?<=LDR\S* r\d, )\[pc\]$/, "[pc, #0]")
      .replace(/(?<=(?:SWP|EX|LDA|STL)[^#]*), #-?0\]/, "]")
      .toLowerCase()
  );
}
