// What must be spelled otherwise, because one of the two assemblers lacks armasm's spelling or reads it another way.
import { Flags } from "../../isa/encoding.js";
import { Trait } from "../../isa/form.js";
import { State } from "../../isa/mnemonic.js";
import { operandNames } from "../../isa/operand-syntax.js";
import { coreRegisterName } from "../../syntax/register-names.js";
import { RegisterClass } from "../../syntax/values.js";
import type { Line } from "../line.js";
import { type Draft, word } from "./draft.js";
import { unifyFloatingPoint } from "./old-vfp.js";
import type { Operand } from "./operands.js";

type Rewrite = (draft: Draft, line: Line) => void;

const NAMES: readonly (readonly [RegExp, string])[] = [
  [/ADDSUBX$/, "ASX"],
  [/SUBADDX$/, "SAX"],
  [/^SMI$/, "SMC"],
  [/^SWI$/, "SVC"],
  [/^UND$/, "UDF"],
  [/^CPY$/, "MOV"],
  [/^(LDM)ED$|^(STM)FA$/, "$1$2IB"],
  [/^(LDM)FA$|^(STM)ED$/, "$1$2DA"],
  [/^(VLDM|RFE)FD$|^(VSTM|SRS)EA$/, "$1$2IA"],
  [/^(VLDM|RFE)EA$|^(VSTM|SRS)FD$/, "$1$2DB"],
  [/^(RFE)ED$|^(SRS)FA$/, "$1$2IB"],
  [/^(RFE)FA$|^(SRS)ED$/, "$1$2DA"],
];

const KEYWORDS: readonly (readonly [RegExp, string])[] = [
  [/^([cs]psr)_flg$/, "$1_f"],
  [/^([cs]psr)_ctl$/, "$1_c"],
  [/^([cs]psr)_all$/, "$1"],
  [/^psr/, "xpsr"],
  [/^syst$/, "st"],
  [/^sh/, "ish"],
  [/^un/, "nsh"],
];

const SETS_FLAGS_UNDER_CODE16 = /^(AD[CD]|AND|[AL]S[LR]|BIC|EOR|MOV|MUL|MVN|NEG|ORR|ROR|RSB|SBC|SUB)$/;
/** Both assemblers let these leave out a destination that is also the first source. */
const TWO_OPERANDS = /^(AD[CD]|AND|[AL]S[LR]|BIC|EOR|ORR|ROR|SBC|SUB)$/;

function isLow({ register }: Operand): boolean {
  return register === undefined || register.number < 8;
}

/** Before the unified syntax, Thumb instructions on low registers set the flags without saying so. */
const oldThumb: Rewrite = (draft, { state }) => {
  const { name, operands, candidate, form } = draft;
  if (state !== State.OldThumb) return;
  const isGuessed = !candidate && SETS_FLAGS_UNDER_CODE16.test(name) && operands.every(isLow);
  const isAddition = form
    ? form.pattern.startsWith("0001110 000")
    : isGuessed && name === "MOV" && operands[1]?.register;
  draft.setsFlags ||= isGuessed || !!isAddition || candidate?.encoding.suffixes.flags === Flags.OutsideItBlock;
  if (isAddition) Object.assign(draft, { name: "ADD", operands: [...operands, word("#0")] });
};

const destination: Rewrite = (draft) => {
  const { name, operands, form, candidate } = draft;
  const isShort = form?.operands[0] === "{" && (candidate?.encoding.shapes.length ?? 0) < operandNames(form).length;
  const isFussy =
    draft.isThumb &&
    !draft.isNarrow &&
    (draft.width !== "" || /^(ADC|SBC)$/.test(name) || /#(imm12|[-~])/.test(form?.operands ?? ""));
  const hasShift = operands.some(({ kind }) => kind === "shift");
  const isLeftOut =
    (isShort && operandNames(form).length > 1) ||
    (name === "MUL" && operands.length === 2) ||
    (/^[SU]XT[BH]/.test(name) && operands[1]?.kind === "shift");
  // In an IT block, llvm-mc would take the encoding that is meant for high registers.
  const isLowSum = name === "ADD" && draft.isNarrow && draft.condition !== "" && draft.bits >> 9 === 0b0001100;
  if (isLeftOut && (!TWO_OPERANDS.test(name) || hasShift || isFussy || isLowSum)) operands.unshift(operands[0]);
};

/** In a 16-bit multiply the destination comes last, and llvm-mc wants it first in the others. */
const commutative: Rewrite = ({ name, operands, isNarrow, form }) => {
  const [rd, rn, rm] = operands;
  if (!isNarrow || !rm || !/^Rdn?\S*, Rm\S*, Rdn$|^\{Rdn\}, Rdn, Rm$/.test(form?.operands ?? "")) return;
  const other = form?.operands[0] === "{" ? rm : rn;
  operands.splice(1, 2, ...(name === "MUL" ? [other, rd] : [rd, other]));
};

const multiple: Rewrite = (draft) => {
  const { name, operands, form, isNarrow, isThumb } = draft;
  const loads = name[0] === "L" || name === "POP";
  if (isNarrow && form?.operands.startsWith("sp!"))
    Object.assign(draft, { name: loads ? "POP" : "PUSH", operands: operands.slice(1) });
  else if (name[0] === "P" && operands[0]?.text.endsWith("^"))
    Object.assign(draft, { name: loads ? "LDMFD" : "STMFD", operands: [word("sp!"), ...operands] });
  else if (isThumb && name[0] !== "P" && form?.operands.includes("<Rt")) {
    const [base, list] = operands.map(({ text }) => text.replace(/[{}!]/g, ""));
    const isUp = / 1 01 1 |^11111000110/.test(form.pattern);
    const step = form.operands.includes("!") ? (isUp ? "], #4" : ", #-4]!") : isUp ? "]" : ", #-4]";
    Object.assign(draft, {
      name: loads ? "LDR" : "STR",
      width: step === "]" ? "W" : "",
      operands: [word(list), word(`[${base}${step}`)],
    });
  }
};

const pair: Rewrite = ({ name, operands }) => {
  const at = name === "STREXD" ? 1 : 0;
  const { register } = operands[at] ?? {};
  if (register && operands[at + 1]?.kind !== "register" && operands[at + 1]?.kind !== "word")
    operands.splice(at + 1, 0, word(coreRegisterName(register.number + 1)));
};

const keywords: Rewrite = ({ operands }) => {
  for (const [index, { kind, text }] of operands.entries()) {
    if (kind !== "word") continue;
    const lower = text.toLowerCase();
    const usual = KEYWORDS.reduce((name, [from, to]) => name.replace(from, to), lower);
    // GNU as reads a status register's fields in lower case only, and its name in one case.
    if (usual !== lower || !/^([A-Z]+(_[a-z][a-z\d]*)?|BASEPRI_MAX)$/.test(text)) operands[index] = word(usual);
  }
};

const flagsForPc: Rewrite = ({ name, operands }) => {
  const at = name === "VMRS" ? 0 : 2;
  const { register, text = "" } = operands[at] ?? {};
  if ((register?.class === RegisterClass.Core && register.number === 15) || /^apsr_nzcv$/i.test(text))
    operands[at] = word("APSR_nzcv");
};

const comparison: Rewrite = (draft) => {
  draft.setsFlags = false;
};

/** Where the encoding has no bit for the sign. */
const minusZero: Rewrite = (draft) => {
  if (!draft.isThumb || draft.form?.operands.includes("±")) return;
  draft.operands = draft.operands.map((each) => ({ ...each, text: each.text.replace("#-0]", "#0]") }));
};

/** A shift is an instruction of its own in Thumb state. */
const moveWithShift: Rewrite = (draft) => {
  const shift = draft.operands[2];
  if (!draft.isThumb || shift?.kind !== "shift") return;
  const [name, amount] = shift.text.split(/ (.*)/);
  draft.name = name.toUpperCase();
  if (!amount) draft.width = "";
  draft.operands.splice(2, 1, ...(amount ? [word(amount)] : []));
};

/** A shift by 0 is none, and must not make a 16-bit instruction of a 32-bit one. */
const noShift: Rewrite = (draft) => {
  const { kind, text } = draft.operands.at(-1) ?? {};
  if (kind !== "shift" || !text?.endsWith(" #0") || /^(PKH|[SU]SAT)/.test(draft.name)) return;
  draft.operands.pop();
  if (draft.isThumb && draft.isNarrow === false && !/^(ORN|TEQ|[SU]XT(A|B16))/.test(draft.name)) draft.width = "W";
};

/** MRS, MSR and SYS with the name of a system register or operation are MRC and MCR. */
const systemAccess: Rewrite = (draft, line) => {
  const { bits, name, operands } = draft;
  if (((bits >> 24) & 15) !== 14) return;
  const field = (shift: number, mask: number): number => (bits >> shift) & mask;
  const register = operands[name === "MRS" ? 0 : operands.length - 1];
  const isGiven = name !== "SYS" || register.kind === "register" || (line.isTemplate && operands.length > 1);
  const texts = [`p${field(8, 15)}`, field(21, 7), "", `c${field(16, 15)}`, `c${field(0, 15)}`, field(5, 7)];
  draft.name = name === "MRS" ? "MRC" : "MCR";
  draft.operands = texts.map((text) => (text === "" && isGiven ? register : word(String(text === "" ? "r0" : text))));
  line.quotesSource = true;
};

const lastOpcode: Rewrite = ({ operands }) => {
  if (operands.length === 5) operands.push(word("0"));
};

const zeroStep: Rewrite = ({ operands, isThumb }) => {
  if (!isThumb && operands.length === 2) operands.push(word("#0"));
};

/** A type that says nothing is one that llvm-mc may refuse. */
const untyped: Rewrite = (draft) => {
  const { form, name, operands } = draft;
  if (name === "VMOV" && form?.mnemonic.endsWith("{.32}")) draft.types = ["32"];
  else if (form?.mnemonic.endsWith("{.dt}") || (name === "VLDR" && form?.reach && operands[1]?.kind === "literal"))
    draft.types = [];
};

const negation: Rewrite = (draft) => {
  Object.assign(draft, { name: "RSB", operands: [...draft.operands, word("#0")] });
};

const noOffset: Rewrite = ({ operands }) => {
  const { text = "" } = operands.at(-1) ?? {};
  operands.splice(-1, 1, word(text.replace(/, #0\]$/, "]")));
};

const numberedOnly: Rewrite = ({ operands }) => {
  if (operands.length === 0) operands.push(word("#0"));
};

/** A write-back makes it a transfer of a list of one. */
const steppingTransfer: Rewrite = (draft) => {
  const [register, address] = draft.operands;
  if (!/#-?size/.test(draft.form?.operands ?? "")) return;
  draft.name = `${draft.name.slice(0, 3)}M${address.text.endsWith("!") ? "DB" : "IA"}`;
  Object.assign(draft, { types: [], operands: [word(`${/\w+/.exec(address.text)}!`), word(`{${register.text}}`)] });
};

/** In Thumb state it is another name, which GNU as knows only with the virtualization extension. */
const exceptionReturn: Rewrite = (draft, { conversion }) => {
  if (!draft.isThumb || conversion.settings.target.has("virtualization")) return;
  Object.assign(draft, { name: "SUB", setsFlags: true, operands: ["pc", "lr", "#0"].map(word) });
};

const bracedList: Rewrite = ({ name, operands }) => {
  const at = name.startsWith("VTB") ? 1 : 0;
  if (operands[at]?.kind === "register") operands[at] = word(`{${operands[at].text}}`);
};

/** A constant step can only be the size of the transfer, which GNU syntax says with a write-back. */
const stepBySize: Rewrite = ({ operands }) => {
  if (operands[2]?.text.startsWith("#")) operands.splice(1, 2, word(`${operands[1].text}!`));
};

const wideImmediate: Rewrite = (draft) => {
  const { form, isThumb, name } = draft;
  if (!form || !((form.traits ?? 0) & Trait.Substitute)) return;
  if (name === "MOV" && form.operands.endsWith("#half")) Object.assign(draft, { name: "MOVW", width: "" });
  else if (isThumb && /imm12$/.test(form.operands) && name.length === 3)
    Object.assign(draft, { name: `${name}W`, width: "" });
};

/** In order. Each sees the name that those before it left. */
const REWRITES: readonly (readonly [RegExp, Rewrite])[] = [
  [/^F/, unifyFloatingPoint],
  [/./, destination],
  [/./, oldThumb],
  [/./, noShift],
  [/^(MRS|MSR|SYS)$/, systemAccess],
  [/^CDP/, lastOpcode],
  [/^(LDR|STR)(H|SB|SH)T$/, zeroStep],
  [/^V(MOV|ORN|LDR|STR|LDM|STM|PUSH|POP)/, untyped],
  [/^(AND|EOR|AD[CD]|ORR|MUL)$/, commutative],
  [/^(LDM|STM|PUSH$|POP$)/, multiple],
  [/^(LDR|STR)(EX)?D$/, pair],
  [/^(MRS|MSR|CPS..|SETEND|[DI][MS]B|VMRS|VMSR)$/, keywords],
  [/^(MRC2?|VMRS)$/, flagsForPc],
  [/^(CMP|CMN|TST|TEQ)$/, comparison],
  [/^(LDR|STR|PL)/, minusZero],
  [/^MOV$/, moveWithShift],
  [/^ERET$/, exceptionReturn],
  [/^NEG$/, negation],
  [/^(SWPB?|(LDR|STR)EX.?|LDA.*|STL.*)$/, noOffset],
  [/^(UDF|BKPT)$/, numberedOnly],
  [/^V(LD|ST)R$/, steppingTransfer],
  [/^V((LD|ST)[1-4]|TB[LX])$/, bracedList],
  [/^V(LD|ST)[1-4]$/, stepBySize],
  [/^(MOV|ADD|SUB)$/, wideImmediate],
];

export function rewrite(draft: Draft, line: Line): void {
  draft.name = NAMES.reduce((name, [from, to]) => name.replace(from, to), draft.name);
  for (const [names, change] of REWRITES) if (names.test(draft.name)) change(draft, line);
}
