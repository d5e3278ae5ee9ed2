// VFP's mnemonics from before the unified syntax, most of which llvm-mc lacks.
import { type Draft, word } from "./draft.js";

/** Each old name, and the unified one. `@` is the type that the letter S or D gives, and `%` the other. */
const UNIFIED: readonly (readonly [RegExp, string])[] = [
  [/^F(ADD|SUB|MUL|NMUL|DIV|ABS|NEG|SQRT|CMPE?)Z?[SD]$/, "V$1.@"],
  [/^FMAC[SD]$/, "VMLA.@"],
  [/^FNMAC[SD]$/, "VMLS.@"],
  [/^FMSC[SD]$/, "VNMLS.@"],
  [/^FNMSC[SD]$/, "VNMLA.@"],
  [/^FCPY[SD]$/, "VMOV.@"],
  [/^FCVT(DS|SD)$/, "VCVT.%.@"],
  [/^F([SU])[IL]TO[SD]$/, "VCVT.@.$132"],
  [/^F([SU])HTO[SD]$/, "VCVT.@.$116"],
  [/^FTO([SU])(IZ|L)[SD]$/, "VCVT.$132.@"],
  [/^FTO([SU])H[SD]$/, "VCVT.$116.@"],
  [/^FTO([SU])I[SD]$/, "VCVTR.$132.@"],
  [/^F(LD|ST)[SD]$/, "V$1R"],
  [/^F(?:(LDM)(?:IA|FD)|(STM)(?:IA|EA))[SD]$/, "V$1$2IA"],
  [/^F(LDM|STM)..[SD]$/, "V$1DB"],
  [/^F(?:(LDM)(?:IA|FD)|(STM)(?:IA|EA))X$/, "F$1$2IAX"],
  [/^F(LDM|STM)..X$/, "F$1DBX"],
  [/^FM(SR|RS|DRR|RRD|SRR|RRS)$/, "VMOV"],
  [/^FM(D[LH]R|RD[LH])$/, "VMOV.32"],
  [/^FMXR$/, "VMSR"],
  [/^FM(RX|STAT)$/, "VMRS"],
];

export function unifyFloatingPoint(draft: Draft): void {
  const { name: old, operands } = draft;
  const [from, to] = UNIFIED.find(([pattern]) => pattern.test(old)) ?? [];
  if (!from || !to) return;
  const [own, other] = old.endsWith("D") ? ["F64", "F32"] : ["F32", "F64"];
  const [name, ...types] = old.replace(from, to).replace("@", own).replace("%", other).split(".");
  Object.assign(draft, { name, types });
  const half = /^FM(D([LH])R|RD([LH]))$/.exec(old);
  if (/^FCMPE?Z/.test(old)) operands.push(word("#0"));
  else if (old === "FMSTAT") operands.push(word("APSR_nzcv"), word("fpscr"));
  else if (half && operands.length === 2) {
    const at = half[2] ? 0 : 1;
    operands[at] = word(`${operands[at].text}[${(half[2] ?? half[3]) === "H" ? 1 : 0}]`);
  } else if (/^FM(SRR|RRS)$/.test(old))
    draft.operands = operands.map((each) =>
      each.kind === "list" ? word(each.text.slice(1, -1).replace("-", ", ")) : each,
    );
}
