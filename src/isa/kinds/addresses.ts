// Addresses are written in a row as in source: `[Rn, #imm5*4]`, `[Rn|pc, #±imm12]{!}`, `[Rn], ±Rm{, shift}`.
// `{!}` allows pre- and post-indexing too. The base may always be sp.
import { badOperand } from "../../diagnostics/catalogue/instruction.js";
import { STATIC_BASE_LOW } from "../../object/fields.js";
import { STATIC_BASE_11_0 } from "../../syntax/operators.js";
import { Core } from "../../syntax/register-names.js";
import { Pending } from "../../syntax/values.js";
import type { Encode, OperandKind, Site } from "../form.js";
import type { Match } from "../match.js";
import { Indexing, Shape, Shift, shapes } from "../reading/operand.js";
import { forbid } from "../rules.js";
import { CoreField } from "./core-field.js";
import { amountOf, anyShift } from "./shifts.js";

function refuse(problem: string, match: Match): false {
  return match.explaining && match.miss(badOperand, [problem]);
}

const NO_OFFSET: Encode = ({ value }, match) =>
  match.number(value, 0) === 0 || refuse("this address cannot have an offset", match);

function immediateOffset(text: string, { layout, thumb }: Site): Encode {
  const [, sign, field, scale = "1"] = /^#([±-]?)(\w+)(?:\*(\d))?$/.exec(text) ?? [];
  const slot = layout.slot(field);
  const step = Number(scale);
  const largest = (2 ** slot.width - 1) * step;
  const [least, most] = [sign ? -largest : 0, sign === "-" ? 0 : largest];
  const up = layout.bit("U");
  const takesStaticBase = !thumb && slot.width === 12;
  return (address, match) => {
    const { value } = address;
    if (match.final && takesStaticBase && value instanceof Pending && value.operator === STATIC_BASE_11_0) {
      return match.refer(STATIC_BASE_LOW, value.left, address.at, false) && match.accept(up);
    }
    const offset = match.number(value, 0);
    if (offset === undefined || !match.inRange(offset, least, most, step)) return false;
    const subtracts = offset < 0 || (offset === 0 && address.negative);
    return match.accept(slot.place((Math.abs(offset) / step) | 0) | (subtracts ? 0 : up));
  };
}

function indexShift(text: string | undefined, { layout }: Site): Encode {
  if (text === "{, shift}") return anyShift(layout);
  const slot = text === "{, LSL #imm2}" ? layout.slot("imm2") : undefined;
  const least = text === ", LSL #1" ? 1 : 0;
  return (address, match) => {
    if (!text && address.shift !== Shift.None) return refuse("this index cannot be shifted", match);
    const amount = amountOf(address, match, Shift.LSL, least, slot ? 3 : least);
    return amount !== undefined && match.accept(slot?.place(amount) ?? 0);
  };
}

function registerOffset(text: string, site: Site): Encode {
  const [, sign, shift] = /^(±?)Rm(.+)?$/.exec(text) ?? [];
  const index = new CoreField("Rm", site);
  const encodeShift = indexShift(shift, site);
  const up = site.layout.bit("U");
  return (address, match) => {
    if (address.negative && !sign) return refuse("this index cannot be subtracted", match);
    return index.encode(address.index, match) && encodeShift(address, match) && match.accept(address.negative ? 0 : up);
  };
}

/** Sets P and W, and checks what a changed base must not be. `Wpre` is the W of those rows where post-indexing leaves it clear. */
function indexing(modes: "offset" | "post" | "any", { layout }: Site): Encode {
  const [p, w, wPre] = [layout.bit("P"), layout.bit("W"), layout.bit("Wpre")];
  const takesOption = layout.has("CRd");
  const transferred = ["Rt", "Rt2"].filter((field) => layout.has(field)).map((field) => layout.slot(field));
  return (address, match) => {
    const { indexing, register } = address;
    if (address.alignment !== 0) return refuse("this address cannot have an alignment", match);
    if (indexing === Indexing.Unindexed)
      return !takesOption && refuse("only LDC and STC take an option in braces", match);
    if (indexing === Indexing.Offset && modes !== "post") return match.accept(p);
    if (modes === "offset") return refuse("this address cannot be written back", match);
    // With no offset, `[Rn]` is short for `[Rn], #0`.
    if (modes === "post" && indexing !== Indexing.Post && (address.marked || indexing === Indexing.Pre)) {
      return refuse("this address must be post-indexed, as in [r1], #4", match);
    }
    match.accept(indexing === Indexing.Pre ? p | w | wPre : w);
    if (register === Core.Pc) return forbid("pc is written back", match);
    for (const slot of transferred) {
      if (slot.read(match.bits) === register) return forbid("the base is written back, and is also transferred", match);
    }
    return true;
  };
}

/** `[Rn], {option}` of LDC and STC. */
function unindexed(register: string): OperandKind {
  return {
    shapes: shapes(Shape.Address),
    build: (site) => {
      const base = new CoreField(`${register}|sp`, site);
      return (address, match) => {
        const option = address.indexing === Indexing.Unindexed ? match.number(address.value, 0) : undefined;
        return (
          option !== undefined &&
          base.encode(address.register, match) &&
          match.inRange(option, 0, 255, 1) &&
          match.accept(option)
        );
      };
    },
  };
}

export function addressKind(name: string): OperandKind | undefined {
  const [, base, inner, anyMode, outer] = /^\[([\w|]+)(?:, (.+))?\](\{!\})?(?:, (.+))?$/.exec(name) ?? [];
  if (!base) return undefined;
  if (outer === "{option}") return unindexed(base);
  const offset: string | undefined = inner ?? outer;
  const isIndexed = offset !== undefined && !offset.startsWith("#");
  return {
    shapes: shapes(isIndexed ? Shape.IndexedAddress : Shape.Address),
    build: (site) => {
      const baseField = new CoreField(base.startsWith("R") ? `${base}|sp` : base, site);
      const encodeMode = indexing(outer ? "post" : anyMode ? "any" : "offset", site);
      const encodeOffset = !offset
        ? NO_OFFSET
        : isIndexed
          ? registerOffset(offset, site)
          : immediateOffset(offset, site);
      return (address, match) =>
        baseField.encode(address.register, match) && encodeMode(address, match) && encodeOffset(address, match);
    },
  };
}
