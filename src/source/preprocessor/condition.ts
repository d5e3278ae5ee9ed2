import { conditionDividesByZero, notAnInteger, preprocessorNesting } from "../../diagnostics/catalogue/preprocessor.js";
import { readable } from "../../diagnostics/place.js";
import { DEEPEST_NESTING } from "./budget.js";
import { isDefined, type Macros } from "./definition.js";
import { BINARY_OPERATORS, type Integer, integer, literalValue, truth, UNARY_OPERATORS } from "./integers.js";
import type { Operands } from "./operands.js";

/** Evaluates the expanded expression of an #if or #elif. Throws a Fault. */
export function conditionHolds(operands: Operands, macros: Macros): boolean {
  const { value } = new Condition(operands, macros).choice(true);
  if (operands.peek()) throw operands.lacks("an operator");
  return value !== 0n;
}

/** `used` is false in an operand that &&, || or ?: passes over, where dividing by zero is no fault. */
class Condition {
  private depth = 0;

  constructor(
    private readonly operands: Operands,
    private readonly macros: Macros,
  ) {}

  choice(used: boolean): Integer {
    const test = this.binary(0, used);
    if (!this.operands.accept("?")) return test;
    const holds = test.value !== 0n;
    const first = this.nested(() => this.choice(used && holds));
    this.operands.expect(":");
    const second = this.nested(() => this.choice(used && !holds));
    return integer((holds ? first : second).value, first.unsigned || second.unsigned);
  }

  private binary(loosest: number, used: boolean): Integer {
    let left = this.unary(used);
    for (;;) {
      const sign = this.operands.peek()?.text ?? "";
      const operator = BINARY_OPERATORS.get(sign);
      if (!operator || operator.precedence < loosest) return left;
      this.operands.next();
      const settled = sign === (left.value === 0n ? "&&" : "||");
      const right = this.binary(operator.precedence + 1, used && !settled);
      const divides = sign === "/" || sign === "%";
      if (used && divides && right.value === 0n) throw this.operands.fault(conditionDividesByZero, []);
      left = operator.apply(left, right);
    }
  }

  private unary(used: boolean): Integer {
    const { operands } = this;
    const token = operands.next();
    if (!token) throw operands.lacks("a value");
    const operator = UNARY_OPERATORS.get(token.text);
    if (operator) return operator(this.nested(() => this.unary(used)));
    if (token.text === "(") {
      const inner = this.nested(() => this.choice(used));
      operands.expect(")");
      return inner;
    }
    if (token.kind === "name") return truth(token.text === "defined" && this.operandIsDefined());
    const value = literalValue(token.text);
    if (!value) throw operands.fault(notAnInteger, [readable(token.text)]);
    return value;
  }

  private operandIsDefined(): boolean {
    const bracketed = this.operands.accept("(");
    const name = this.operands.name("a macro's name after 'defined'");
    if (bracketed) this.operands.expect(")");
    return isDefined(this.macros, name.text);
  }

  private nested(read: () => Integer): Integer {
    if (++this.depth > DEEPEST_NESTING) {
      throw this.operands.fault(preprocessorNesting, ["brackets and operators", DEEPEST_NESTING]);
    }
    const value = read();
    this.depth--;
    return value;
  }
}
