import { notOnThisTarget, sameRegisterNeeded, wrongRegister } from "../../diagnostics/catalogue/instruction.js";
import { Core } from "../../syntax/register-names.js";
import type { OperandKind } from "../form.js";
import type { Match } from "../match.js";
import { Shape, shapes } from "../reading/operand.js";
import { FEATURES } from "../target/features.js";
import { CoreField } from "./core-field.js";

function core(name: string, writeback: string | undefined): OperandKind {
  return {
    shapes: (writeback === "!" ? 0 : shapes(Shape.Core)) | (writeback ? shapes(Shape.Writeback) : 0),
    build: (site) => {
      const mayBranch = site.thumb && name.endsWith("pc") && /^(pc|Rd|Rdn|Rt)\b/.test(name);
      const field = new CoreField(name, site);
      if (!writeback && !mayBranch) return field;
      const w = site.layout.bit("W");
      return (operand, match) => {
        if (operand.shape === Shape.Writeback) match.accept(w);
        if (mayBranch && operand.register === Core.Pc && operand === match.operands[0]) match.branches = true;
        return field.encode(operand.register, match);
      };
    },
  };
}

/** Misses for d16-d31 where the unit has only 16. */
export function doubleExists(number: number, match: Match): boolean {
  const { target, unsafe } = match.options;
  if (number < 16 || unsafe || target.has("d32")) return true;
  return (
    match.explaining && match.miss(notOnThisTarget, [`d${number}`, FEATURES.d32[0], target.fpu.name, FEATURES.d32[1]])
  );
}

/** A register of another class, in the field of its name. A quad register is encoded as its first double. */
function other(shape: Shape, name: string): OperandKind {
  const size = shape === Shape.Quad ? 2 : 1;
  const isDouble = shape === Shape.Double || shape === Shape.Quad;
  return {
    shapes: shapes(shape),
    build: ({ layout, filled }) => {
      const slot = layout.slot(size === 2 ? `D${name.slice(1)}` : name);
      const repeats = filled.has(name);
      filled.add(name);
      return (operand, match) => {
        const number = operand.register * size;
        if (repeats && slot.read(match.bits) !== number)
          return match.explaining && match.miss(sameRegisterNeeded, ["the first operand"]);
        return (!isDouble || doubleExists(number, match)) && match.accept(slot.place(number));
      };
    },
  };
}

const CLASSES: readonly (readonly [RegExp, Shape])[] = [
  [/^S[dnm]$/, Shape.Single],
  [/^D[dnm]$/, Shape.Double],
  [/^Q[dnm]$/, Shape.Quad],
  [/^F[dnm]$/, Shape.Fpa],
  [/^coproc$/, Shape.Coprocessor],
  [/^CR[dnm]$/, Shape.CoprocessorRegister],
];

/** The second of a pair, which has no field: `Rt+1`, `Sm+1`. */
function successor(field: string): OperandKind {
  const prefix = field[0].toLowerCase();
  return {
    shapes: shapes(prefix === "r" ? Shape.Core : Shape.Single),
    build: ({ layout }) => {
      const slot = layout.slot(field);
      return ({ register }, match) => {
        const wanted = slot.read(match.bits) + 1;
        return (
          register === wanted ||
          (match.explaining &&
            match.miss(wrongRegister, [prefix + register, "it must be the register after the one before it"]))
        );
      };
    },
  };
}

const ACCUMULATOR: OperandKind = {
  shapes: shapes(Shape.Accumulator),
  build:
    () =>
    ({ register }, match) =>
      register === 0 || (match.explaining && match.miss(wrongRegister, [`acc${register}`, "XScale has only acc0"])),
};

export function registerKind(name: string): OperandKind | undefined {
  const [, register, writeback] = /^(R[\w|]+|sp|lr|pc)(!|\{!\})?$/.exec(name) ?? [];
  if (register) return core(register, writeback);
  if (/^[RS][a-z]\+1$/.test(name)) return successor(name.slice(0, 2));
  if (name === "acc0") return ACCUMULATOR;
  const shape = CLASSES.find(([pattern]) => pattern.test(name))?.[1];
  return shape === undefined ? undefined : other(shape, name);
}
