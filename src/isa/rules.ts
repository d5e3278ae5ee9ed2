// Conditions that span several operands.
import {
  forbiddenCombination,
  memoryAccess,
  unpredictable,
  wrongRegister,
} from "../diagnostics/catalogue/instruction.js";
import { Fault } from "../diagnostics/fault.js";
import { Core, coreRegisterName } from "../syntax/register-names.js";
import type { Rule } from "./form.js";
import type { Match } from "./match.js";
import { Indexing, Shape } from "./reading/operand.js";

export function caution(problem: string, match: Match): true {
  match.warning = new Fault(unpredictable, [problem]);
  return true;
}

/** An error, or with -unsafe a warning. */
export function forbid(problem: string, match: Match): boolean {
  return match.options.unsafe
    ? caution(problem, match)
    : match.explaining && match.miss(forbiddenCombination, [problem]);
}

/** The first field must differ from each of the others. */
export function differs(problem: string, first: string, ...others: string[]): Rule {
  return apart(forbid, problem, first, others);
}

/** As `differs`, for what ADS allowed and the architecture calls unpredictable. */
export function shouldDiffer(problem: string, first: string, ...others: string[]): Rule {
  return apart(caution, problem, first, others);
}

function apart(object: typeof forbid, problem: string, first: string, others: readonly string[]): Rule {
  return (layout) => {
    const slot = layout.slot(first);
    const otherSlots = others.map((field) => layout.slot(field));
    return (match) => {
      for (const other of otherSlots)
        if (other.read(match.bits) === slot.read(match.bits)) return object(problem, match);
      return true;
    };
  };
}

export function beforeV6(rule: Rule): Rule {
  return (layout) => {
    const check = rule(layout);
    return (match) => match.options.target.has("v6") || check(match);
  };
}

export const SAME_DESTINATIONS = "both destinations are the same register";
export const TWO_DESTINATIONS: Rule = differs(SAME_DESTINATIONS, "RdLo", "RdHi");
export const TWO_LOADED: Rule = differs(SAME_DESTINATIONS, "Rt", "Rt2");
/** For the moves from a coprocessor. */
export const TWO_MOVED: Rule = shouldDiffer(SAME_DESTINATIONS, "Rt", "Rt2");

export function baseNot(register: Core, problem: string): Rule {
  return (layout) => {
    const base = layout.slot("Rn");
    return (match) => base.read(match.bits) !== register || forbid(problem, match);
  };
}

export function statusApart(...others: string[]): Rule {
  return differs("the status register is also the base or is stored", "Rd", "Rn", ...others);
}

/** ARM's LDRD and its like name an even register, and use the next one too. */
export const EVEN_PAIR: Rule = (layout) => {
  const slot = layout.slot("Rt");
  const loads = (layout.fixedBits & 0xf0) === 0xd0;
  const status = layout.has("Rd") ? layout.slot("Rd") : undefined;
  return (match) => {
    const first = slot.read(match.bits);
    if (first & 1 || first === Core.Lr) {
      return (
        match.explaining &&
        match.miss(wrongRegister, [coreRegisterName(first), "a pair must start at an even register other than lr"])
      );
    }
    if (status?.read(match.bits) === first + 1) return forbid("the status register is also stored", match);
    const address = match.operands[match.count - 1];
    const isIndexed = address.shape === Shape.IndexedAddress;
    if (isIndexed && loads && address.index >> 1 === first >> 1) return forbid("the index is also loaded", match);
    const writesBack = (isIndexed || address.shape === Shape.Address) && address.indexing !== Indexing.Offset;
    return (
      !writesBack ||
      address.register !== first + 1 ||
      forbid("the base is written back, and is also transferred", match)
    );
  };
};

export const INDEX_NOT_BASE: Rule = beforeV6(() => (match) => {
  const { indexing, index, register } = match.operands[match.count - 1];
  return (
    indexing === Indexing.Offset ||
    index !== register ||
    caution("the base is written back, and is also the index", match)
  );
});

export function halfwordAccess(loads: boolean): Rule {
  return () => (match) =>
    (loads ? match.options.halfwordLoads : match.options.halfwordStores) ||
    (match.explaining && match.miss(memoryAccess, [loads ? "loads" : "stores"]));
}

const BASE_IN_LIST = "the base is written back, and is also in the list";

/** LDM and STM. An ARM or 16-bit STM may store its base if that is the lowest register. */
export function multiple(loads: boolean): Rule {
  return (layout) => {
    const isWideThumb = layout.width === 32 && !layout.has("cond");
    return (match) => {
      const { register: members, caret } = match.operands[match.count - 1];
      const [base, writesBack] =
        match.count === 1 ? [Core.Sp, true] : [match.operands[0].register, match.operands[0].shape === Shape.Writeback];
      if (isWideThumb && members >> Core.Lr === 3) return forbid("lr and pc are both loaded", match);
      if (!writesBack) return true;
      if (caret && !(loads && members >> Core.Pc))
        return caution("the base is written back while user-mode registers are transferred", match);
      if (!(members & (1 << base))) return true;
      if (isWideThumb) return forbid(BASE_IN_LIST, match);
      return (!loads && (members & -members) === 1 << base) || caution(BASE_IN_LIST, match);
    };
  };
}
