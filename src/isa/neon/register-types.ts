// With no type of its own, a mnemonic takes one from those that DN and QN gave its operands.
import { badOperand } from "../../diagnostics/catalogue/instruction.js";
import { Fault } from "../../diagnostics/fault.js";
import { type Operand, Shape } from "../reading/operand.js";

const VECTORS = (1 << Shape.Double) | (1 << Shape.Quad);

/** The operands that an instruction's type describes. */
function described(name: string, operands: readonly Operand[]): readonly Operand[] {
  const vectors = operands.filter(({ shape }) => VECTORS & (1 << shape));
  const last = vectors.at(-1);
  // The amounts of a shift are signed, whatever it shifts.
  if (/^VQ?R?SHL$/.test(name) && last === operands.at(-1)) return operands.slice(0, -1);
  if (/^VPAD[DA]L$/.test(name)) return operands.slice(1);
  // Where lengths differ, it is the type of the last source.
  return operands.filter(({ shape }) => shape === last?.shape || !(VECTORS & (1 << shape)));
}

function sizeOf(type: string): string {
  return type.replace(/^\D/, "");
}

/** The suffixes to try, the likeliest first. */
export function typesFromRegisters(name: string, operands: readonly Operand[]): string[] {
  if (operands.every(({ type }) => type === undefined)) return [];
  if (/^VCVT/.test(name)) return [operands.flatMap(({ type }) => type ?? []).join(".")];
  const typed = described(name, operands).filter(({ type }) => type !== undefined);
  const types = typed.map(({ type }) => type as string);
  const odd = typed.find((_, index) => sizeOf(types[index]) !== sizeOf(types[0]));
  // Sizes mean nothing to the instructions that only copy or combine bits.
  if (odd && !/^V(AND|BIC|ORR|ORN|EOR|BSL|BIT|BIF|MOV|MVN|SWP)$/.test(name)) {
    const problem = `this register's type ${odd.type} disagrees with ${types[0]}`;
    throw new Fault(badOperand, [problem], { at: odd.at, end: odd.end, advice: "give the mnemonic a type" });
  }
  return types.reverse();
}
