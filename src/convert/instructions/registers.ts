import { coreRegisterName } from "../../syntax/register-names.js";
import { type Register, RegisterClass, type Sym } from "../../syntax/values.js";
import type { Line } from "../line.js";

/** By RegisterClass. */
const PREFIXES = ["r", "s", "d", "q", "f", "p", "c", "acc"];

/** A name of the source's own that `.req` can give too. llvm-mc has none for coprocessors or elements. A type goes to the mnemonics. */
export function isAlias({ register, origin }: Sym): boolean {
  if (!origin || !register) return false;
  return register.class <= RegisterClass.Quad && register.lane === undefined;
}

export function registerText(line: Line, symbol: Sym): string {
  const { name, origin } = symbol;
  const register = symbol.register as Register;
  if (isAlias(symbol)) return line.spell(name);
  if (origin)
    return `${PREFIXES[register.class]}${register.number}${register.lane === undefined ? "" : `[${register.lane}]`}`;
  // GNU as wants one letter case.
  return (name === name.toUpperCase() ? name : name.toLowerCase()).replace(/^(c)r/i, "$1");
}

/** The members of an RLIST, in ranges. */
export function listText(members: number): string {
  const ranges: string[] = [];
  for (let first = 0; first < 16; first++) {
    if (!(members & (1 << first))) continue;
    let last = first;
    while (last < 12 && members & (2 << last)) last++;
    ranges.push(last > first ? `r${first}-r${last}` : coreRegisterName(first));
    first = last;
  }
  return ranges.join(", ");
}
