// Assertions, messages and the control of the listing.
import { assertionFailed, userError, userNotice, userWarning } from "../../diagnostics/catalogue/directive.js";
import { wrongType } from "../../diagnostics/catalogue/expression.js";
import { Fault } from "../../diagnostics/fault.js";
import { readable } from "../../diagnostics/place.js";
import { Char } from "../../syntax/characters.js";
import { describeValue, isKnown, type Value } from "../../syntax/values.js";
import type { Assembly } from "../assembly.js";
import type { Directives } from "./directive.js";

/** OPT's bits. Each of those that turn something on has the bit above it to turn it off. */
export enum Listed {
  Anything = 1,
  Variables = 16,
  MacroBodies = 64,
  MacroCalls = 256,
  FirstPass = 1024,
  Conditions = 4096,
  MacroEnds = 16384,
}

const SWITCHES = [
  Listed.Anything,
  Listed.Variables,
  Listed.MacroBodies,
  Listed.MacroCalls,
  Listed.FirstPass,
  Listed.Conditions,
  Listed.MacroEnds,
];
const NEW_PAGE = 4;
const RESET_LINES = 8;

/** Reads an expression, and returns a getter that checks its type. It may be called once `when` runs its task. */
function readChecked(assembly: Assembly, type: string, wanted: string): [known: boolean, get: () => Value] {
  const { cursor } = assembly;
  const at = cursor.nextStart();
  const value = assembly.expressions.read();
  const end = cursor.at;
  const get = (): Value => {
    const settled = assembly.settle(value, at);
    if (!type.includes(typeof settled)) throw new Fault(wrongType, [wanted, describeValue(settled)], { at, end });
    return settled;
  };
  return [isKnown(value), get];
}

function when(known: boolean, assembly: Assembly, task: () => void): void {
  if (known) task();
  else assembly.later(task);
}

function assert(assembly: Assembly): void {
  const at = assembly.cursor.nextStart();
  const [known, holds] = readChecked(assembly, "boolean", "a logical value, such as a comparison");
  const end = assembly.cursor.at;
  when(known, assembly, () => {
    if (!holds()) assembly.report(new Fault(assertionFailed, [], { at, end }));
  });
}

function info(assembly: Assembly): void {
  const { cursor } = assembly;
  const [levelIsKnown, level] = readChecked(assembly, "number boolean", "a number");
  cursor.expect(Char.Comma);
  const [textIsKnown, text] = readChecked(assembly, "string", "a string");
  const isWarning = cursor.take(Char.Comma) && assembly.expressions.readNumberIn(0, 1) === 1;
  when(levelIsKnown && textIsKnown, assembly, () => {
    assembly.report(new Fault(!level() ? userNotice : isWarning ? userWarning : userError, [readable(String(text()))]));
  });
}

function listingOptions({ expressions, listing }: Assembly): void {
  const given = expressions.readNumberIn(0, 0xffff);
  for (const on of SWITCHES) {
    const both = on | (on << 1);
    if (given & both) listing.options = (listing.options & ~both) | (given & on ? on : on << 1);
  }
  listing.breaksPage ||= (given & NEW_PAGE) !== 0;
  listing.resetsLines ||= (given & RESET_LINES) !== 0;
}

export const REPORTING_DIRECTIVES: Directives = {
  ASSERT: { run: assert },
  "INFO !": { run: info },
  OPT: { run: listingOptions },
  TTL: {
    run: ({ listing, cursor }) => {
      listing.title = cursor.rest();
    },
  },
  SUBT: {
    run: ({ listing, cursor }) => {
      listing.subtitle = cursor.rest();
    },
  },
};
