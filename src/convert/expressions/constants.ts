import { type Sym, SymbolKind } from "../../syntax/values.js";
import type { Conversion } from "../conversion.js";
import type { Line } from "../line.js";
import type { Step } from "../reading/trace.js";
import type { Term } from "./term.js";
import { type Node, nodesOf } from "./tree.js";

const LONGEST_CHAIN = 100;

/** What GNU as and llvm-mc know of each constant and variable, and the constants that must move up for them. */
export class Constants {
  private readonly terms = new Map<Step, Term>();
  /** Each after those that it needs. */
  readonly hoisted = new Map<Sym, Step>();

  constructor(private readonly conversion: Conversion) {}

  define(step: Step | undefined, term: Term): void {
    if (step) this.terms.set(step, term);
  }

  definedAs(step: Step | undefined): Term | undefined {
    return step && this.terms.get(step);
  }

  isHoisted(symbol: Sym | undefined): boolean {
    return symbol !== undefined && this.hoisted.has(symbol);
  }

  /** Moves the later definitions that a node needs to the top of the file. False if that would not be enough. */
  hoist(line: Line, node: Node): boolean {
    const wanted = new Map<Sym, Step>();
    const nodes = nodesOf(node);
    const isEnough = nodes.every((each) => {
      if (each.kind !== "name") return each.kind !== "local" && (each.kind !== "builtIn" || each.fixed);
      const { kind, symbol, definer } = line.step?.mentions.get(each.name) ?? {};
      const isEarly = kind === SymbolKind.Variable || (kind === SymbolKind.Constant && !this.definedAs(definer)?.known);
      return isEarly || (symbol !== undefined && this.collect(symbol, wanted, 0));
    });
    if (!isEnough || wanted.size === 0) return false;
    for (const [symbol, step] of wanted) this.hoisted.set(symbol, step);
    this.conversion.changed = true;
    return true;
  }

  private collect(symbol: Sym, wanted: Map<Sym, Step>, depth: number): boolean {
    if (this.hoisted.has(symbol) || wanted.has(symbol)) return true;
    const step = this.conversion.recorder.definers.get(symbol);
    if (step?.directive !== "EQU" || typeof symbol.value !== "number" || symbol.kind !== SymbolKind.Constant)
      return false;
    if (step.run.kind !== "file" || depth > LONGEST_CHAIN) return false;
    const line = this.conversion.lineOf(step);
    const isMovable = nodesOf(line.expression()).every((node) =>
      node.kind === "name" ? this.collect(line.symbol(node.name), wanted, depth + 1) : node.fixed || node.depth > 1,
    );
    if (isMovable) wanted.set(symbol, step);
    return isMovable;
  }
}
