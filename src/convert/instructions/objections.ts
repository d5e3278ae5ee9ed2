// The instructions that one of the two assemblers refuses in any spelling, or makes something else of.
import type { Mnemonic } from "../../isa/mnemonic.js";
import { Core } from "../../syntax/register-names.js";
import { RegisterClass } from "../../syntax/values.js";
import type { Line } from "../line.js";
import type { Draft } from "./draft.js";

/** What the architecture leaves unpredictable in these, both assemblers still take in ARM state. */
const TOLERATED = /^(MUL|MLA|[SU]M(UL|LA)L|STM.*)$/;

function uses({ operands }: Draft, number: number): boolean {
  return operands.some(({ register }) => register?.class === RegisterClass.Core && register.number === number);
}

const NO_SPELLING: readonly (readonly [RegExp, (draft: Draft) => boolean | undefined])[] = [
  [/^U(ND|DF)$/, ({ condition, isThumb, isNarrow }) => condition !== "" || (isThumb && isNarrow === false)],
  [/^ADD$/, ({ form }) => form?.operands === "Rd, pc, #imm8*4"],
  [/^CMP$/, (draft) => draft.isThumb && uses(draft, Core.Pc)],
  [/^MUL$/, ({ width, condition }) => width === "W" && condition !== ""],
  [/^(SUB|MOV)$/, ({ form, condition }) => form?.operands.startsWith("pc, lr") && condition !== ""],
  [
    /^LDM/,
    ({ isNarrow, form, bits }) =>
      isNarrow && form?.operands.startsWith("Rn!") && (bits & (1 << ((bits >> 8) & 7))) !== 0,
  ],
  [
    /^(STM|PUSH)/,
    ({ name, operands: [base, list = base] }) =>
      list?.text.endsWith("^") && (name === "PUSH" || base.text.endsWith("!")),
  ],
  [/^PUSH$/, ({ bits, isThumb }) => !isThumb && (bits & 0x0fffffff) === 0x052dd004],
  [/^MSR$/, ({ operands }) => operands.length > 2],
  [/^VQ?R?SHR/, ({ form }) => form?.operands.endsWith("#0")],
  [
    /^V(MVN|ORR|ORN|BIC|AND)$/,
    ({ types, operands }) => operands.at(-1)?.kind === "value" && /^.?(8|64)$/.test(types[0]),
  ],
  [/^VEXT$/, ({ types, operands }) => /64/.test(types[0]) && operands[0]?.register?.class === RegisterClass.Double],
  [/^MRC2$/, ({ bits }) => ((bits >> 12) & 15) === Core.Pc],
  [/^(VMSR|FMXR)$/, ({ operands }) => /^mvfr/i.test(operands[0]?.text)],
  [/^F(LD|ST)M..X$/, ({ bits }) => (bits & (1 << 22)) !== 0],
];

/** Undefined when there is none. */
export function objectionTo({ step, conversion }: Line, mnemonic: Mnemonic, draft: Draft): string | undefined {
  const { target } = conversion.settings;
  const { needs } = draft.form ?? mnemonic.encodings[0].form;
  if (needs.includes("fpa") || needs.includes("xscale")) return "llvm-mc does not have it";
  if (step && needs.some((feature) => !target.has(feature))) return "the target does not have it";
  if (conversion.itBlocks.needsBits(step)) return "llvm-mc cannot count an instruction of its IT block";
  const movesHalf = draft.name === "VMOV" && draft.operands.some(({ text }) => text.endsWith("]"));
  if (movesHalf && !target.has("double")) return "GNU as refuses it with this FPU";
  // The 16-bit ADD for high registers, on two low ones.
  const isLowSum = draft.isNarrow && (draft.bits & 0xffc0) === 0x4400;
  if (isLowSum && target.has("classic") && !target.has("thumb2")) return "GNU as refuses it without Thumb-2";
  const isTolerated = !draft.isThumb && TOLERATED.test(draft.name);
  if (step?.placed.some(({ unpredictable }) => unpredictable) && !isTolerated) return "its effect is unpredictable";
  const isLacking = NO_SPELLING.some(([names, applies]) => names.test(draft.name) && applies(draft));
  return isLacking ? "the two assemblers have no spelling of it in common" : undefined;
}
