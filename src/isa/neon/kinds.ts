// The lists, addresses and amounts that only Advanced SIMD has.
import { badOperand } from "../../diagnostics/catalogue/instruction.js";
import { Core } from "../../syntax/register-names.js";
import { RegisterClass } from "../../syntax/values.js";
import type { Form, OperandKind } from "../form.js";
import { CoreField } from "../kinds/core-field.js";
import { lowestBit, refuseList } from "../kinds/lists.js";
import type { Match } from "../match.js";
import { ALL_LANES, Indexing, NO_LANE, Shape, Shift, shapes } from "../reading/operand.js";
import { VFP_KINDS } from "../vfp/kinds.js";
import { CONSTANT_KINDS } from "./constant-kinds.js";

function refuse(problem: string, match: Match, advice?: string): false {
  return match.explaining && match.miss(badOperand, [problem], { advice });
}

/** `<Dd, Dd+2>`, `<Dd[x], Dd+1[x]>` or `<Dd[]>`. A list of another shape misses with no reason, as it is another row's. */
function elementList(name: string): OperandKind {
  return {
    shapes: shapes(Shape.List),
    build: ({ layout }) => {
      const pattern = name.split(",").reduce((mask, member) => mask | (1 << Number(/\d/.exec(member)?.[0] ?? 0)), 0);
      const slot = layout.slot(name.slice(1, 3));
      const laneSlot = name.includes("[x]") ? layout.slot("x") : undefined;
      const fixedLane = name.includes("[]") ? ALL_LANES : NO_LANE;
      return ({ register, listClass, lane: written, caret, ordered }, match) => {
        // An element of a quad register is an element of one of its halves.
        const inQuad = listClass === RegisterClass.Quad && register >>> lowestBit(register) === 3;
        if (inQuad && (!laneSlot || !match.inRange(written, 0, (2 << laneSlot.width) - 1, 1))) return false;
        const half = inQuad && laneSlot ? written >> laneSlot.width : 0;
        const members = inQuad ? (register & -register) << half : register;
        const lane = written - (half << (laneSlot?.width ?? 0));
        if (listClass === RegisterClass.Quad && !inQuad)
          return refuseList("a Q register with an index must be alone in its list", match);
        if ((listClass !== RegisterClass.Double && !inQuad) || caret)
          return refuseList("this list must hold D or Q registers", match);
        if (!ordered) return refuseList("the registers of this list must be in increasing order", match);
        const first = lowestBit(members);
        if (members >>> first !== pattern || (laneSlot ? lane < 0 : lane !== fixedLane)) return false;
        if (laneSlot && !match.inRange(lane, 0, (1 << laneSlot.width) - 1, 1)) return false;
        return match.accept(slot.place(first) | (laneSlot?.place(lane) ?? 0));
      };
    },
  };
}

/** Whole registers, or one element for each member of the structure. */
function bytesTransferred({ mnemonic, operands }: Form): number {
  const [members, bits] = (mnemonic.match(/\d+/g) ?? []).map(Number);
  const list = operands.slice(0, operands.indexOf(">"));
  return list.includes("[") ? (members * bits) / 8 : 8 * list.split(",").length;
}

/** `[Rn{@64|128}]{!|, Rm}`. In place of an index, Rm holds sp for a write-back and pc for none. */
function elementAddress(name: string): OperandKind {
  return {
    shapes: shapes(Shape.Address, Shape.IndexedAddress),
    build: (site) => {
      const alignments = (name.match(/\d+/g) ?? []).map(Number);
      const isRequired = name.startsWith("[Rn@");
      const [base, index] = [new CoreField("Rn|sp", site), new CoreField("Rm", { ...site, thumb: true })];
      const rm = site.layout.slot("Rm");
      const size = bytesTransferred(site.form);
      const align = alignments.length > 0 ? site.layout.slot("align") : undefined;
      return (address, match) => {
        if (!base.encode(address.register, match)) return false;
        const place = alignments.indexOf(address.alignment) + 1;
        if (place === 0 && (isRequired || address.alignment !== 0)) {
          if (!align) return refuse("this address cannot have an alignment", match);
          return match.explaining && refuse(`the alignment here must be ${alignments.join(" or ")}`, match);
        }
        match.accept(align?.place(place) ?? 0);
        if (!address.marked && address.indexing !== Indexing.Unindexed)
          return match.accept(rm.place(address.indexing === Indexing.Pre ? Core.Sp : Core.Pc));
        if (address.shape === Shape.Address && address.indexing === Indexing.Post) {
          const step = match.number(address.value, size);
          if (step === size) return match.accept(rm.place(Core.Sp));
          return (
            step !== undefined &&
            match.explaining &&
            refuse(`this address can step only by the ${size} bytes that are transferred`, match)
          );
        }
        const addsIndex = address.shape === Shape.IndexedAddress && !address.negative && address.shift === Shift.None;
        return addsIndex && address.indexing === Indexing.Post
          ? index.encode(address.index, match)
          : refuse("this address cannot have an offset", match, "write [r0], [r0]! or [r0], r1");
      };
    },
  };
}

/** `#0..7` is held as it is, `#1..8` as what it lacks of the most, and `#8` is not held. */
function amount(least: number, most: number): OperandKind {
  return {
    shapes: shapes(Shape.Value),
    build: ({ layout }) => {
      const slot = least < most ? layout.slot("shift") : undefined;
      return ({ value }, match) => {
        const number = match.number(value, least);
        if (number === undefined || !match.inRange(number, least, most, 1)) return false;
        return match.accept(slot?.place(least === 0 ? number : most - number) ?? 0);
      };
    },
  };
}

export function simdKind(name: string): OperandKind | undefined {
  if (/^<D[dn]/.test(name)) return elementList(name);
  if (name.endsWith("{!|, Rm}")) return elementAddress(name);
  const [, least, most = least] = /^#(\d+)(?:\.\.(\d+))?$/.exec(name) ?? [];
  return least ? amount(Number(least), Number(most)) : (CONSTANT_KINDS[name] ?? VFP_KINDS[name]);
}
