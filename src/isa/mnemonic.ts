import { Unit } from "../object/byte-buffer.js";
import { Condition } from "../syntax/conditions.js";
import { type Encoder, type Encoding, Flags, type Suffixes } from "./encoding.js";
import { Trait } from "./form.js";
import { MOST_OPERANDS, type Operand } from "./reading/operand.js";
import type { Expectation } from "./reading/operand-reader.js";
import type { Feature } from "./target/features.js";
import type { Target } from "./target/target.js";

/** Which instructions the source is written in. */
export enum State {
  Arm,
  Thumb,
  /** CODE16: Thumb before the unified syntax, where instructions set the flags without saying so. */
  OldThumb,
}

/** A mnemonic as the source spells it, taken apart. */
export interface Spelling {
  readonly name: string;
  readonly condition: number;
  readonly setsFlags: boolean;
  readonly width: "" | "W" | "N";
  readonly types: readonly string[];
}

/** An encoding with the mnemonic's condition and S in place. */
export interface Candidate {
  readonly encoding: Encoding;
  readonly encoder: Encoder;
  readonly bits: number;
  /** Thumb encodings that do what the mnemonic says only inside an IT block, or only outside one. */
  readonly inItBlock: boolean;
  readonly outsideItBlock: boolean;
}

const FLOATING_POINT = /^(vfp|fp|double|half|fma|neon)/;
const NO_SHAPES: readonly number[] = Array.from({ length: MOST_OPERANDS }, () => 0);
const SHORT_TYPES: Readonly<Record<string, string | undefined>> = { F: "F32", D: "F64" };

/** A row's type also takes the more particular ones: 32 takes I32 and F32, and I32 takes S32 and U32. */
function typeFits(wanted: string, written: string): boolean {
  const given = SHORT_TYPES[written] ?? written;
  if (given === wanted) return true;
  return wanted[0] === "I"
    ? /^[SU]/.test(given) && given.slice(1) === wanted.slice(1)
    : /^[ISUFP]/.test(given) && given.slice(1) === wanted;
}

export function typesFit({ types, typesOptional }: Suffixes, given: readonly string[]): boolean {
  if (given.length === 0) return typesOptional || types?.length === 0;
  if (!types) return given.length === 1 && /^([ISUFP]?(8|16|32|64)|F|D)$/.test(given[0]);
  return types.length === given.length && types.every((type, index) => typeFits(type, given[index]));
}

export function shapesFit({ shapes }: Encoding, operands: readonly Operand[], count: number): boolean {
  return shapes.length === count && shapes.every((set, index) => set & (1 << operands[index].shape));
}

/** One spelling in one state, with the encodings that it can have. */
export class Mnemonic implements Expectation {
  readonly shapesAt: number[] = NO_SHAPES.slice();
  readonly takesDigits: boolean;
  readonly isFloatingPoint: boolean;
  /** The candidates for each run of operand shapes seen so far. A mnemonic meets few, so a list beats a Map. */
  private readonly signatures: number[] = [];
  private readonly candidateLists: (readonly Candidate[])[] = [];

  constructor(
    readonly spelling: Spelling,
    readonly state: State,
    /** All that have the name, on any target. */
    readonly encodings: readonly Encoding[],
    private readonly target: Target,
  ) {
    for (let row = 0; row < encodings.length; row++) {
      const { shapes } = encodings[row];
      for (let index = 0; index < shapes.length; index++) this.shapesAt[index] |= shapes[index];
    }
    this.isFloatingPoint = encodings[0].form.needs.some((feature) => FLOATING_POINT.test(feature));
    this.takesDigits = this.isFloatingPoint && encodings.some((encoding) => encoding.takesDigits);
  }

  /** The first feature that an encoding needs and cannot have. */
  lacks({ form }: Encoding): Feature | undefined {
    return form.needs.find((feature) => !this.target.has(feature));
  }

  /** Whether the target has it, and, with `inAds`, ADS had it too. */
  exists(inAds: boolean): boolean {
    return this.encodings.some((encoding) => !this.lacks(encoding) && !(inAds && encoding.traits & Trait.Unified));
  }

  /** The encodings that the target has for these operands, the preferred first. */
  candidates(signature: number, operands: readonly Operand[], count: number): readonly Candidate[] {
    const { signatures } = this;
    for (let index = 0; index < signatures.length; index++)
      if (signatures[index] === signature) return this.candidateLists[index];
    return this.newCandidates(signature, operands, count);
  }

  /** Apart from `candidates`, where its closure would cost an allocation for every instruction. */
  private newCandidates(signature: number, operands: readonly Operand[], count: number): readonly Candidate[] {
    const found = this.select(
      this.encodings.filter((encoding) => shapesFit(encoding, operands, count) && !this.lacks(encoding)),
    );
    this.signatures.push(signature);
    this.candidateLists.push(found);
    return found;
  }

  /** Those of some encodings that suit the suffixes. */
  select(encodings: readonly Encoding[], spelling: Spelling = this.spelling): Candidate[] {
    const { condition, setsFlags, width, types } = spelling;
    const isThumb = this.state !== State.Arm;
    const suited = encodings.filter((encoding) => {
      const { suffixes, traits } = encoding;
      if (suffixes.flags === (setsFlags ? Flags.Never : Flags.Always) || !typesFit(suffixes, types)) return false;
      const { encoder } = encoding;
      // In ARM state, a conditional VLDR cannot become an Advanced SIMD move, which has no condition.
      if (!isThumb && condition !== Condition.Always && traits & Trait.Substitute && encoder.conditionShift < 0)
        return !encoding.form.operands.includes("=");
      if (isThumb && condition === Condition.Always && encoder.conditionShift >= 0) return false;
      return width === "" || (width === "N") === (encoder.unit === Unit.Half) || (!isThumb && width === "W");
    });
    const hasItBlocks = this.state === State.Thumb && this.target.has("thumb2");
    // A branch with a condition of its own comes before one that needs an IT block.
    const conditional = isThumb ? suited.filter(({ encoder }) => encoder.conditionShift >= 0) : [];
    const others =
      conditional.length > 0 && !hasItBlocks ? [] : suited.filter((encoding) => !conditional.includes(encoding));
    return conditional.concat(others).map((encoding) => this.candidate(encoding, spelling));
  }

  candidate(encoding: Encoding, { condition, setsFlags }: Spelling = this.spelling): Candidate {
    const { encoder } = encoding;
    const hasCondition = encoder.conditionShift >= 0;
    const flagsByPlace = encoding.suffixes.flags === Flags.OutsideItBlock && this.state === State.Thumb;
    return {
      encoding,
      encoder,
      bits:
        encoder.layout.fixedBits |
        (hasCondition ? condition << encoder.conditionShift : 0) |
        (setsFlags ? encoder.flagsBit : 0),
      inItBlock: !(flagsByPlace && setsFlags),
      outsideItBlock: !(flagsByPlace && !setsFlags),
    };
  }
}
