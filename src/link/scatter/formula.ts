// The expressions of a scatter file: C's operators, and a few functions of the layout so far.
import { badScatterFile } from "../../diagnostics/catalogue/link.js";
import { Fault } from "../../diagnostics/fault.js";
import type { Place } from "../../diagnostics/place.js";
import type { Extent, Formula } from "./plan.js";
import type { Scanner } from "./scanner.js";

type Operation = (left: number, right: number) => number;

/** From the loosest to the tightest. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { "||": (a, b) => Number(a !== 0 || b !== 0) },
  { "&&": (a, b) => Number(a !== 0 && b !== 0) },
  { "|": (a, b) => (a | b) >>> 0 },
  { "&": (a, b) => (a & b) >>> 0 },
  { "==": (a, b) => Number(a === b), "!=": (a, b) => Number(a !== b) },
  {
    "<": (a, b) => Number(a < b),
    "<=": (a, b) => Number(a <= b),
    ">": (a, b) => Number(a > b),
    ">=": (a, b) => Number(a >= b),
  },
  { "<<": (a, b) => a * 2 ** b, ">>": (a, b) => Math.floor(a / 2 ** b) },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];
const OPERATOR = /\|\||&&|[=!<>]=|<<|>>|[|&<>+\-*/%]/y;

const PREFIXES: Readonly<Record<string, (value: number, previousEnd: number) => number>> = {
  "+": (value, previousEnd) => previousEnd + value,
  "-": (value) => -value,
  "~": (value) => ~value >>> 0,
  "!": (value) => Number(value === 0),
};

const MEASURES: Readonly<Record<string, (extent: Extent) => number>> = {
  Base: ({ base }) => base,
  Length: ({ length }) => length,
  Limit: ({ base, length }) => base + length,
};

export const REGION_NAME = /[\w.$-]+/y;
/** Bounds the depth of reading and of evaluation alike. */
const MOST_TERMS = 256;

export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

function problemAt(place: Place, problem: string): never {
  throw new Fault(badScatterFile, [problem], { place });
}

class FormulaReader {
  private terms = 0;

  constructor(private readonly scanner: Scanner) {}

  conditional(): Formula {
    const condition = this.binary(0);
    if (!this.scanner.take("?")) return condition;
    const whenTrue = this.conditional();
    this.scanner.expect(":");
    const whenFalse = this.conditional();
    return (around) => (condition(around) ? whenTrue(around) : whenFalse(around));
  }

  private binary(level: number): Formula {
    if (level === LEVELS.length) return this.term();
    let formula = this.binary(level + 1);
    for (;;) {
      const operation = LEVELS[level][this.scanner.peek(OPERATOR) ?? ""];
      if (!operation) return formula;
      this.scanner.take(OPERATOR);
      const [left, right] = [formula, this.binary(level + 1)];
      formula = (around) => operation(left(around), right(around));
    }
  }

  private term(): Formula {
    const scanner: Scanner = this.scanner;
    if (++this.terms > MOST_TERMS) scanner.fail(`an expression cannot have more than ${MOST_TERMS} terms`);
    const place = scanner.place();
    const prefix = scanner.take(/[-+~!]/y);
    if (prefix) {
      const operand = this.term();
      return (around) => PREFIXES[prefix](operand(around), around.previousEnd);
    }
    if (scanner.take("(")) return this.closed(this.conditional());
    const number = scanner.take(/(?:0x[0-9a-f]+|&[0-9a-f]+|\d+)[ul]*\b/iy);
    if (number) {
      const value = Number(number.replace("&", "0x").replace(/[ul]+$/i, ""));
      return () => value;
    }
    if (scanner.take(/AlignExpr\s*\(/y)) {
      const value = this.conditional();
      scanner.expect(",");
      const alignment = this.conditional();
      return this.closed((around) => alignUp(value(around), alignment(around)));
    }
    const call = scanner.expect(/(?:Image|Load)(?:Base|Length|Limit)\s*\(/y, "an address or a size");
    const view = call.startsWith("Image") ? "Image" : "Load";
    const measure = MEASURES[call.slice(view.length, -1).trim()];
    const name = scanner.expect(REGION_NAME, "the name of a region");
    return this.closed((around) =>
      measure(around.extentOf(view, name) ?? problemAt(place, `no region named '${name}' comes before this`)),
    );
  }

  private closed(formula: Formula): Formula {
    this.scanner.expect(")");
    return formula;
  }
}

export function readFormula(scanner: Scanner): Formula {
  const place = scanner.place();
  const formula = new FormulaReader(scanner).conditional();
  return (around) => {
    const value = formula(around);
    if (!Number.isFinite(value)) problemAt(place, "this expression divides by zero, or is far too large");
    return Math.abs(value) <= 2 ** 32 ? value : problemAt(place, "this value does not fit in 32 bits");
  };
}
