import { cannotRelocate } from "../../diagnostics/catalogue/instruction.js";
import { Fault } from "../../diagnostics/fault.js";
import { ADD, SUBTRACT } from "../../syntax/operators.js";
import { Address, Pending, type Sym, SymbolKind, type Value } from "../../syntax/values.js";
import type { Area } from "../area.js";

export interface LinearSum {
  readonly constant: number;
  readonly added: readonly Sym[];
  /** A subtracted label appears as the start of its area. */
  readonly subtracted: readonly Sym[];
}

/** Takes a settled sum apart, and cancels the addresses that share a base. */
export function linearSum(value: Value, areas: readonly Area[]): LinearSum {
  const baseOf = (symbol: Sym): Sym => (symbol.kind === SymbolKind.Label ? areas[symbol.area].symbol : symbol);
  const added = new Map<Sym, Sym[]>();
  const minus: Sym[] = [];
  let constant = 0;
  const unvisited: [Value, sign: number][] = [[value, 1]];
  for (const [term, sign] of unvisited) {
    if (term instanceof Pending) {
      if (term.operator !== ADD && term.operator !== SUBTRACT) throw new Fault(cannotRelocate, [term.operator.name]);
      unvisited.push([term.left, sign], [term.right, term.operator === ADD ? sign : -sign]);
    } else if (term instanceof Address) {
      const base = baseOf(term.symbol);
      constant += sign * (term.addend + (sign < 0 ? term.symbol.offset : 0));
      if (sign < 0) minus.push(base);
      else
        added
          .set(base, added.get(base) ?? [])
          .get(base)
          ?.push(term.symbol);
    } else constant += sign * Number(term);
  }
  const subtracted = minus.filter((base) => {
    const cancelled = added.get(base)?.shift();
    constant += cancelled?.offset ?? 0;
    return !cancelled;
  });
  return { constant: constant | 0, added: [...added.values()].flat(), subtracted };
}
