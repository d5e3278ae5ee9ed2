// Checks `s8<4>` and its like against the register banks and the last VFPASSERT. The notation changes no bit.
import { vectorNotation } from "../../diagnostics/catalogue/instruction.js";
import type { Rule } from "../form.js";
import type { Match } from "../match.js";
import { type Operand, Shape } from "../reading/operand.js";

function isRegister({ shape }: Operand): boolean {
  return shape === Shape.Single || shape === Shape.Double;
}

function bankSize({ shape }: Operand): number {
  return shape === Shape.Double ? 4 : 8;
}

function inScalarBank(operand: Operand): boolean {
  return operand.register % (4 * bankSize(operand)) < bankSize(operand);
}

function problemWith({ operands, count, vectorMode }: Match, takesVectors: boolean): string | undefined {
  const registers = operands.slice(0, count).filter(isRegister);
  const marked = registers.filter(({ vector }) => vector);
  const [destination, last] = [registers[0], registers[registers.length - 1]];
  if (marked.length === 0) {
    const becomesVector = takesVectors && typeof vectorMode === "object" && !inScalarBank(destination);
    return becomesVector
      ? "after VFPASSERT VECTOR, a destination outside the first bank is a vector, and needs <>"
      : undefined;
  }
  if (!takesVectors) return "this instruction is always scalar";
  if (typeof vectorMode !== "object") return "vector notation needs a VFPASSERT VECTOR before it";
  if (inScalarBank(destination)) return "a destination in the first bank is always a scalar";
  for (const operand of registers) {
    const isScalar = operand === last && inScalarBank(operand);
    if (isScalar && operand.vector) return "a last operand in the first bank is always a scalar";
    if (!isScalar && !operand.vector) return "only the last operand can be a scalar, and only in the first bank";
  }
  let { length, stride } = vectorMode;
  for (const { vector } of marked) {
    if (!vector || vector.length === 0) continue;
    if (length !== 0 && (vector.length !== length || vector.stride !== stride))
      return "the length and stride must agree with each other and with VFPASSERT";
    ({ length, stride } = vector);
  }
  return length * stride > bankSize(destination) ? "this vector would wrap around its bank onto itself" : undefined;
}

function usesNotation({ operands, count }: Match): boolean {
  for (let index = 0; index < count; index++) if (isRegister(operands[index]) && operands[index].vector) return true;
  return false;
}

export function vectorRule(takesVectors: boolean): Rule {
  return () => (match) => {
    if (typeof match.vectorMode !== "object" && !usesNotation(match)) return true;
    const problem = problemWith(match, takesVectors);
    return problem === undefined || (match.explaining && match.miss(vectorNotation, [problem]));
  };
}
