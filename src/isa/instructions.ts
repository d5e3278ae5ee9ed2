import { notConditional } from "../diagnostics/catalogue/instruction.js";
import { Fault } from "../diagnostics/fault.js";
import { sizeOf } from "../object/byte-buffer.js";
import { CONDITION_NAMES, Condition } from "../syntax/conditions.js";
import type { Cursor } from "../syntax/cursor.js";
import type { Value } from "../syntax/values.js";
import { Trait } from "./form.js";
import type { InstructionSet } from "./instruction-set.js";
import { ItBlocks } from "./it-blocks.js";
import { type Emitter, type InstructionOptions, Match } from "./match.js";
import { Matcher, Setting } from "./matcher.js";
import { type Candidate, type Mnemonic, State } from "./mnemonic.js";
import { beyondTarget, lateMiss, nearMiss } from "./near-miss.js";
import { typesFromRegisters } from "./neon/register-types.js";
import type { OperandReader } from "./reading/operand-reader.js";

/** Hears which encoding stands at an offset of the current area. An instruction that waited is told of again. */
export type EncodingListener = (offset: number, candidate: Candidate) => void;

/** Assembles one instruction after another. */
export class Instructions {
  readonly itBlocks: ItBlocks;
  readonly match: Match;
  listener: EncodingListener | undefined = undefined;
  /** The mnemonic of the last instruction, with the data types that its registers gave it. */
  lastMnemonic: Mnemonic | undefined = undefined;
  private readonly matcher: Matcher;

  constructor(
    private readonly cursor: Cursor,
    readonly reader: OperandReader,
    private readonly sets: readonly InstructionSet[],
    private readonly emitter: Emitter,
    private readonly options: InstructionOptions,
  ) {
    this.itBlocks = new ItBlocks(emitter);
    this.match = new Match(emitter, options);
    this.matcher = new Matcher(this.match);
  }

  /** The cursor is after the mnemonic, which stands at `at`. */
  assemble(written: Mnemonic, at: number): void {
    const { reader, match, itBlocks } = this;
    // The place is taken first, so that a faulty instruction does not put the rest of its block out of step.
    const blockCondition = itBlocks.inWrittenBlock ? itBlocks.advance() : -1;
    reader.read(written);
    const mnemonic = written.isFloatingPoint ? this.withRegisterTypes(written) : written;
    this.lastMnemonic = mnemonic;
    match.operands = reader.operands;
    match.count = reader.count;
    match.text = this.cursor.bytes;
    match.name = mnemonic.spelling.name;
    const { encoding } = this.place(
      mnemonic,
      mnemonic.candidates(reader.signature, reader.operands, reader.count),
      blockCondition,
    );
    if (encoding.traits & Trait.OpensItBlock) itBlocks.open(match.bits, this.cursor.place(at));
    else if (encoding.second !== undefined) this.place(mnemonic, [mnemonic.candidate(encoding.second)], -1);
  }

  /** With no type of its own, a mnemonic takes those that DN and QN gave its operands. */
  private withRegisterTypes(mnemonic: Mnemonic): Mnemonic {
    const { operands, count, signature } = this.reader;
    const { name, condition, types } = mnemonic.spelling;
    let isTyped = false;
    for (let index = 0; index < count; index++) isTyped ||= operands[index].type !== undefined;
    if (!isTyped || types.length > 0) return mnemonic;
    const choices = typesFromRegisters(name, operands.slice(0, count)).flatMap(
      (type) => this.sets[mnemonic.state].find(`${name}${CONDITION_NAMES[condition]}.${type}`) ?? [],
    );
    const fits = (choice: Mnemonic): boolean => choice.candidates(signature, operands, count).length > 0;
    return [...choices, mnemonic].find(fits) ?? choices[0] ?? mnemonic;
  }

  private place(mnemonic: Mnemonic, candidates: readonly Candidate[], blockCondition: number): Candidate {
    const { matcher, match, emitter, itBlocks } = this;
    const { condition } = mnemonic.spelling;
    const isThumb = mnemonic.state !== State.Arm;
    const implied = isThumb && blockCondition < 0 && condition !== Condition.Always;
    matcher.setting = implied
      ? Setting.ImpliedBlock
      : isThumb && blockCondition >= 0
        ? Setting.WrittenBlock
        : Setting.Plain;
    matcher.offset = emitter.offset;
    matcher.itSize = implied && !itBlocks.canJoin(condition) ? 2 : 0;
    const candidate = matcher.choose(candidates) ?? this.lastResort(mnemonic, candidates);
    const { encoder, encoding } = candidate;
    if (blockCondition >= 0) this.checkWrittenBlock(mnemonic, candidate, blockCondition);
    if (condition !== Condition.Always && encoder.conditionShift < 0) {
      this.checkConditional(mnemonic, candidate, implied);
      if (implied)
        itBlocks.provide(condition, sizeOf(encoder.unit), match.branches || (encoding.traits & Trait.Branches) !== 0);
    }
    if (encoding.traits & Trait.NoCode) return candidate;
    emitter.emit(encoder.unit, match.bits);
    if (match.waits) this.postpone(mnemonic, candidates, candidate);
    else this.complete(candidate);
    return candidate;
  }

  private complete(candidate: Candidate, slot?: Emitter["referToLiteral"]): void {
    const { match, emitter } = this;
    const { reach, offset } = match;
    if (match.warning !== undefined) emitter.warn(match.warning);
    this.listener?.(offset, candidate);
    if (reach === undefined) return;
    if (!match.pooled) emitter.refer(offset, reach, match.target as Value, match.targetAt);
    else if (slot) slot(offset, reach, match.target, match.targetAt);
    else emitter.referToLiteral(offset, reach, match.target, match.targetAt);
  }

  /** Under -unsafe, an encoding that the target lacks. Otherwise this throws the reason why nothing fits. */
  private lastResort(mnemonic: Mnemonic, candidates: readonly Candidate[]): Candidate {
    const [candidate, fault] = (this.options.unsafe && beyondTarget(mnemonic, this.matcher)) || [];
    if (!candidate || !fault) throw nearMiss(mnemonic, candidates, this.matcher);
    this.emitter.warn(fault);
    return candidate;
  }

  private checkWrittenBlock({ spelling, state }: Mnemonic, { encoding }: Candidate, blockCondition: number): void {
    const { itBlocks } = this;
    const { traits } = encoding;
    if (traits & Trait.IgnoresItBlock) return;
    if (traits & (Trait.NotInItBlock | Trait.OpensItBlock) || (encoding.second && state !== State.Arm)) {
      throw itBlocks.misplaced(spelling.name, "inside");
    }
    if (spelling.condition !== blockCondition) throw itBlocks.disagreement(spelling.condition, blockCondition);
    if (state !== State.Arm && itBlocks.inWrittenBlock && (this.match.branches || traits & Trait.Branches)) {
      throw itBlocks.misplaced(`${spelling.name}, as it branches,`, "before the end of");
    }
  }

  /** For a conditional instruction whose encoding has no field for the condition. */
  private checkConditional({ spelling, state }: Mnemonic, { encoding }: Candidate, implied: boolean): void {
    const { target } = this.options;
    let where: string | undefined;
    if (state === State.Arm) where = "in ARM state";
    else if (encoding.traits & (Trait.NotInItBlock | Trait.OpensItBlock | Trait.IgnoresItBlock))
      where = "in Thumb state";
    else if (implied && state === State.OldThumb) where = "under CODE16, where only B can";
    else if (implied && !target.has("thumb2")) where = `in Thumb state on ${target.description}, where only B can`;
    if (where) throw new Fault(notConditional, [spelling.name, where]);
  }

  /** Matches the instruction again at the end of the source. As in armasm, it keeps the smallest size that it could have. */
  private postpone(mnemonic: Mnemonic, candidates: readonly Candidate[], chosen: Candidate): void {
    const { match, matcher, emitter } = this;
    const { count, text, offset, vectorMode } = match;
    const { setting } = matcher;
    const { unit } = chosen.encoder;
    const operands = match.operands.slice(0, count).map((operand) => operand.copy());
    const slot = match.reach && match.pooled ? emitter.keepLiteralSlot(match.targetAt) : undefined;
    this.listener?.(offset, chosen);
    emitter.later(() => {
      for (const operand of operands) operand.value = emitter.settle(operand.value, operand.at);
      Object.assign(match, { operands, count, text, vectorMode, name: mnemonic.spelling.name });
      Object.assign(matcher, { setting, offset, itSize: 0 });
      const sameSize = candidates.includes(chosen)
        ? candidates.filter(({ encoder }) => encoder.unit === unit)
        : [chosen];
      const candidate = matcher.choose(sameSize);
      if (!candidate) throw lateMiss(mnemonic, candidates, sameSize, matcher);
      emitter.rewrite(offset, unit, match.bits);
      this.complete(candidate, slot);
    });
  }
}
