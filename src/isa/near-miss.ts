// Says why no encoding fits, from the one that came nearest.
import { outOfRange } from "../diagnostics/catalogue/expression.js";
import {
  noSuchForm,
  noSuchTypes,
  noSuchWidth,
  notOnThisTarget,
  wrongRegister,
} from "../diagnostics/catalogue/instruction.js";
import { Fault } from "../diagnostics/fault.js";
import type { Encoding } from "./encoding.js";
import { Trait } from "./form.js";
import type { Match } from "./match.js";
import type { Matcher } from "./matcher.js";
import { type Candidate, type Mnemonic, type Spelling, shapesFit, typesFit } from "./mnemonic.js";
import { Shape } from "./reading/operand.js";
import { FEATURES, type Feature } from "./target/features.js";
import type { Target } from "./target/target.js";

const MOST_FORMS_SHOWN = 8;

function isOwn({ traits }: Encoding): boolean {
  return !(traits & Trait.Substitute);
}

export function targetFault(what: string, feature: Feature, target: Target): Fault {
  const [needed, option] = FEATURES[feature];
  const isUnit = option.includes("fpu");
  return new Fault(notOnThisTarget, [
    what,
    needed,
    isUnit ? `${target.description} with -fpu ${target.fpu.name}` : target.description,
    option,
  ]);
}

/** An encoding that fits, though the target lacks it. Its result is left in the match. */
export function beyondTarget(mnemonic: Mnemonic, matcher: Matcher): [Candidate, Fault] | undefined {
  const { operands, count, options } = matcher.match;
  const lacking = mnemonic.encodings.filter(
    (encoding) => mnemonic.lacks(encoding) && isOwn(encoding) && shapesFit(encoding, operands, count),
  );
  const found = matcher.choose(mnemonic.select(lacking));
  const feature = found && mnemonic.lacks(found.encoding);
  const { name } = mnemonic.spelling;
  return (
    feature && [found, targetFault(mnemonic.exists(false) ? `this form of ${name}` : name, feature, options.target)]
  );
}

/** The reason of the candidate that took most operands. Of equals the last wins, as it is the most general. */
function nearestReason(candidates: readonly Candidate[], matcher: Matcher): Fault | undefined {
  const { match } = matcher;
  let [best, furthest]: [Fault | undefined, number] = [undefined, -1];
  match.explaining = true;
  for (const candidate of candidates) {
    if (!isOwn(candidate.encoding) || !matcher.suits(candidate)) continue;
    match.reason = undefined as Fault | undefined;
    const reached = matcher.attempt(candidate);
    let { reason } = match;
    if (!reason || reached < furthest) continue;
    // A row that took the base of an address came nearer than one that did not.
    if (reached === furthest && best?.message !== wrongRegister && reason.message === wrongRegister) continue;
    if (reached === furthest && best?.message === outOfRange && reason.message !== outOfRange && reason.args.length < 2)
      continue;
    if (reached === furthest && reason.message === outOfRange && best?.message === outOfRange) {
      const [value, least, most] = reason.args as number[];
      const joined = [Math.min(least, Number(best.args[1])), Math.max(most, Number(best.args[2]))];
      if (value < joined[0] || value > joined[1]) reason = new Fault(outOfRange, [value, ...joined]);
    }
    [best, furthest] = [reason, reached];
  }
  match.explaining = false;
  const culprit = match.operands[furthest < match.count ? furthest : 0];
  if (best && match.count > 0)
    Object.assign(best.details, { at: culprit.at, end: match.operands[Math.min(furthest, match.count - 1)].end });
  return best;
}

/** For an = after a mnemonic that starts so. */
const LITERAL_SLIPS: readonly (readonly [start: string, advice: string])[] = [
  ["MOV", "write # for a small constant, or LDR with = for any value"],
  ["LDR", "write a plain LDR with = for a constant or an address; to read memory, then load through that register"],
  ["STR", "put the address in a register with LDR and =, then store through that register"],
];

/** What was likely meant by operands that no form takes. */
function slipIn(match: Match): string | undefined {
  const operands = match.operands.slice(0, match.count);
  const misnumbered = operands.map((operand) => match.word(operand)).find((word) => /^R(1[6-9]|[2-9]\d)$/.test(word));
  if (misnumbered) return `there is no ${misnumbered.toLowerCase()}: the registers are r0 to r15`;
  if (!operands.some(({ shape }) => shape === Shape.Literal)) return undefined;
  return LITERAL_SLIPS.find(([start]) => match.name.startsWith(start))?.[1];
}

function formsFault(mnemonic: Mnemonic, matcher: Matcher): Fault {
  const { operands, count } = matcher.match;
  const own = mnemonic.encodings.filter(
    (encoding) => isOwn(encoding) && typesFit(encoding.suffixes, mnemonic.spelling.types),
  );
  const available = own.filter((encoding) => !mnemonic.lacks(encoding));
  const forms = [
    ...new Set(
      (available.length > 0 ? available : own).map(
        ({ form }) => form.operands.replace(/\|(sp|pc)/g, "") || "no operands",
      ),
    ),
  ];
  const shown = forms.slice(-MOST_FORMS_SHOWN).map((form) => ({ message: `it takes ${form}` }));
  const span = count > 0 ? { at: operands[0].at, end: operands[count - 1].end } : {};
  return new Fault(noSuchForm, [mnemonic.spelling.name], { ...span, notes: shown, advice: slipIn(matcher.match) });
}

function typesFault({ spelling, encodings }: Mnemonic): Fault {
  const known = new Set(
    encodings.flatMap(({ suffixes }) => (suffixes.types?.length ? [`.${suffixes.types.join(".")}`] : [])),
  );
  const given = spelling.types.length > 0 ? `.${spelling.types.join(".")}` : "these operands with no data type";
  return new Fault(noSuchTypes, [spelling.name, given, [...known].join(" ") || "none"]);
}

export function nearMiss(mnemonic: Mnemonic, candidates: readonly Candidate[], matcher: Matcher): Fault {
  const { spelling, encodings } = mnemonic;
  const { operands, count, options } = matcher.match;
  const shaped = encodings.filter((encoding) => shapesFit(encoding, operands, count));
  const available = shaped.filter((encoding) => !mnemonic.lacks(encoding));
  const fitsAs = (change: Partial<Spelling>): boolean =>
    matcher.choose(mnemonic.select(available, { ...spelling, ...change })) !== undefined;

  if (spelling.width && fitsAs({ width: "" }))
    return new Fault(noSuchWidth, [spelling.width === "N" ? 16 : 32, `.${spelling.width}`]);
  const beyond = beyondTarget(mnemonic, matcher)?.[1];
  if (beyond && !spelling.setsFlags && fitsAs({ setsFlags: true })) {
    beyond.details.advice = `write ${spelling.name}S if the flags may change, as that has a 16-bit encoding`;
    return beyond;
  }
  const reason = nearestReason(candidates, matcher);
  if (reason && beyond)
    reason.details.notes = [{ message: `${beyond.args[1]} would allow it, but ${beyond.args[2]} does not have that` }];
  if (reason ?? beyond) return (reason ?? beyond) as Fault;
  const feature = mnemonic.exists(false) ? undefined : mnemonic.lacks(encodings[0]);
  if (feature) return targetFault(spelling.name, feature, options.target);
  const typed = (shaped.length > 0 ? shaped : encodings).some(({ suffixes }) => typesFit(suffixes, spelling.types));
  return typed
    ? (nearestReason(mnemonic.select(shaped), matcher) ?? formsFault(mnemonic, matcher))
    : typesFault(mnemonic);
}

/** For an instruction whose size was fixed before its operands were known. */
export function lateMiss(
  mnemonic: Mnemonic,
  all: readonly Candidate[],
  sameSize: readonly Candidate[],
  matcher: Matcher,
): Fault {
  const fault = matcher.choose(all) && nearestReason(sameSize, matcher);
  if (!fault) return nearMiss(mnemonic, all, matcher);
  fault.details.advice = "define the value before this line, or add .W to the mnemonic for the 32-bit encoding";
  return fault;
}
