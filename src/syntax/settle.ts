// Works out values that waited for later symbols. It loops where it could recurse, as EQU chains can be very long.
import { circularDefinition, definedTooLate } from "../diagnostics/catalogue/expression.js";
import { AlreadyReported, Fault } from "../diagnostics/fault.js";
import { ADD, applyNow, SIZE_OF } from "./operators.js";
import { Address, describeSymbol, isSettled, Pending, type Sym, SymbolKind, type Value } from "./values.js";

/** Thrown when a value needs a symbol that is not defined, so far or at all. */
export class MissingSymbol {
  constructor(readonly symbol: Sym) {}
}

/** Gives an EQU symbol a known value. One that names a place in an area becomes a label. */
export function fixValue(symbol: Sym, value: Value): void {
  if (value instanceof Address && value.symbol.kind === SymbolKind.Label) {
    symbol.kind = SymbolKind.Label;
    symbol.area = value.symbol.area;
    symbol.value = (value.symbol.offset + value.addend) | 0;
  } else {
    symbol.kind = SymbolKind.Constant;
    symbol.value = value;
  }
}

function deferredIn(value: Value): Sym[] {
  const found: Sym[] = [];
  for (const unvisited = [value]; unvisited.length > 0; ) {
    const next = unvisited.pop();
    if (next instanceof Pending) unvisited.push(next.left, next.right);
    else if (next instanceof Address && next.symbol.kind === SymbolKind.Deferred) found.push(next.symbol);
  }
  return found;
}

function settleDeferred(first: Sym): void {
  const waiting = [first];
  const opened = new Set<Sym>();
  while (waiting.length > 0) {
    const symbol = waiting[waiting.length - 1];
    if (symbol.kind === SymbolKind.Deferred && !opened.has(symbol)) {
      opened.add(symbol);
      for (const needed of deferredIn(symbol.value)) {
        if (opened.has(needed)) throw new Fault(circularDefinition, [needed.shownName], { place: needed.definition });
        waiting.push(needed);
      }
      continue;
    }
    waiting.pop();
    if (symbol.kind !== SymbolKind.Deferred) continue;
    try {
      fixValue(symbol, settle(symbol.value));
    } catch (problem) {
      if (problem instanceof Fault) problem.details.place ??= symbol.definition;
      throw problem;
    }
  }
}

/** Marks an EQU that could not be settled, and all that it waits for, so that nothing tries them again. */
export function abandon(first: Sym): void {
  for (const waiting = [first]; waiting.length > 0; ) {
    const symbol = waiting.pop();
    if (symbol?.kind !== SymbolKind.Deferred) continue;
    symbol.kind = SymbolKind.Broken;
    for (const needed of deferredIn(symbol.value)) waiting.push(needed);
  }
}

function settleAddress(address: Address): Value {
  const { symbol, addend } = address;
  if (symbol.kind === SymbolKind.Deferred) settleDeferred(symbol);
  if (isSettled(symbol)) return address;
  if (symbol.kind === SymbolKind.Constant) return addend === 0 ? symbol.value : applyNow(ADD, symbol.value, addend);
  if (symbol.kind === SymbolKind.Undefined) throw new MissingSymbol(symbol);
  if (symbol.kind === SymbolKind.Broken) throw new AlreadyReported();
  throw new Fault(definedTooLate, [symbol.shownName, describeSymbol(symbol)]);
}

/** The value with all that is defined by now filled in. What is still Pending then is a linker's to finish. */
export function settle(value: Value): Value {
  if (value instanceof Address) return settleAddress(value);
  if (!(value instanceof Pending)) return value;
  const operations: Pending[] = [];
  let leftmost: Value = value;
  for (; leftmost instanceof Pending; leftmost = leftmost.left) operations.push(leftmost);
  let result = settle(leftmost);
  for (const { operator, left, right } of operations.reverse()) {
    result = applyNow(operator, operator === SIZE_OF ? left : result, settle(right));
  }
  return result;
}
