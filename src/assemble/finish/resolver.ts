import { outOfRange, wrongType } from "../../diagnostics/catalogue/expression.js";
import {
  branchChangesState,
  cannotRelocate,
  registerRelativeReach,
  severalRelocations,
} from "../../diagnostics/catalogue/instruction.js";
import { Fault } from "../../diagnostics/fault.js";
import { reachFault } from "../../isa/kinds/labels.js";
import type { Reach } from "../../isa/match.js";
import { Unit } from "../../object/byte-buffer.js";
import {
  ARM_CALL,
  ARM_JUMP,
  type FieldKind,
  fits,
  pcAt,
  RELATIVE_WORD,
  THUMB_LOAD,
  WORD,
} from "../../object/fields.js";
import type { ObjectSymbol, Section } from "../../object/model.js";
import { RelocationType as R } from "../../object/relocation-types.js";
import { Core } from "../../syntax/register-names.js";
import {
  Address,
  asNumber,
  Based,
  describeValue,
  Pending,
  type Sym,
  SymbolKind,
  type Value,
} from "../../syntax/values.js";
import { type Area, Content } from "../area.js";
import type { Assembly } from "../assembly.js";
import { isPoolEntry } from "../literal-pools.js";
import { linearSum } from "./linear-sum.js";
import type { ObjectSymbols } from "./object-symbols.js";
import { poolFault } from "./pool-advice.js";

const BASE_SHIFT = 16;

function setsThumbBit({ relocation }: Reach): boolean {
  return relocation === R.ABS32 || relocation === R.MOVW_ABS_NC || relocation === R.THM_MOVW_ABS_NC;
}

/** Fills in each field that waited, or leaves it to a linker with a relocation. */
export class Resolver {
  /** The fixup at hand. */
  private index = 0;
  private area: Area;
  private offset = 0;
  /** The types that RELOC gave, by area and offset. */
  private readonly givenTypes = new Map<string, number>();

  constructor(
    private readonly assembly: Assembly,
    private readonly sections: readonly Section[],
    private readonly symbols: ObjectSymbols,
  ) {
    this.area = assembly.area;
  }

  resolveAll(): void {
    const { assembly } = this;
    const { fixups, problems, linkage } = assembly;
    for (const { area, offset, type, target, place } of linkage.relocations) {
      if (!target) this.givenTypes.set(`${area.index} ${offset}`, type);
      else assembly.revisit(place, area, () => this.addGiven(area, offset, type, target));
    }
    for (let index = 0; index < fixups.count && !problems.stopped; index++) {
      this.index = index;
      this.area = fixups.area(index);
      this.offset = fixups.offset(index);
      try {
        this.resolve(fixups.reach(index), this.settled(fixups.target(index)));
      } catch (problem) {
        problems.caught(problem, fixups.place(index));
      }
    }
  }

  private addGiven(area: Area, offset: number, type: number, target: Value): void {
    const { assembly } = this;
    assembly.settle(target, assembly.opcodeAt);
    this.sections[area.index].relocations.push({
      offset,
      type,
      symbol: this.symbols.of((target as Address).symbol),
      place: assembly.here,
    });
  }

  private settled(target: Value): Value {
    if (target instanceof Address && target.symbol.kind === SymbolKind.Label) return target;
    const place = this.assembly.fixups.place(this.index);
    this.assembly.returnTo(place, this.area);
    return this.assembly.settle(target, place.at);
  }

  private resolve(reach: Reach, value: Value): void {
    if (value instanceof Address) {
      const { symbol, addend } = value;
      const isNear = reach.pcBias !== 0 || reach.alignsPc;
      if (isNear && symbol.area === this.area.index && !this.needsLinker(reach, symbol))
        this.fillDistance(reach, symbol, addend);
      else this.relocateAddress(reach, symbol, addend);
      return;
    }
    const number = asNumber(value);
    if (number !== undefined) this.resolveNumber(reach, number);
    else if (
      value instanceof Based &&
      reach.alignsPc !== (reach.unit === Unit.Word && reach.pcBias !== 0) &&
      !reach.branch
    )
      this.resolveBased(reach, value);
    else if (value instanceof Pending) this.resolveSum(reach, value);
    else throw new Fault(wrongType, [reach.branch ? "a label" : "a number or an address", describeValue(value)]);
  }

  private fill(reach: FieldKind, value: number): void {
    const { buffer } = this.area;
    buffer.set(reach.unit, this.offset, reach.insert(buffer.get(reach.unit, this.offset), value));
  }

  private fillDistance(reach: Reach, label: Sym, addend: number): void {
    const distance = (label.offset + addend - pcAt(reach, this.offset)) | 0;
    if (fits(reach, distance)) this.fill(reach, distance);
    else if (isPoolEntry(label)) throw poolFault(reach, distance, this.assembly.fixups.place(this.index));
    else throw reachFault(reach, distance, this.assembly.settings.target.has("thumb2"));
  }

  /** For a target in the same area: whether it may be replaced, or is in a state that the branch does not expect. */
  private needsLinker(reach: Reach, label: Sym): boolean {
    if (this.givenTypes.size > 0 && this.givenType() !== undefined) return true;
    if (reach.branch === undefined || label === this.area.symbol) return false;
    const { symbols, assembly } = this;
    if (reach.relocation !== undefined && symbols.isWeak(label) && symbols.isGlobal(label)) return true;
    if (assembly.settings.elf === "ads" && reach.branch !== "short" && !/^\d/.test(label.name)) return true;
    const content = symbols.contentOf(label);
    const expectsArm = (reach.unit === Unit.Word) !== (reach.branch === "exchange");
    if (content > Content.Thumb || expectsArm === (content === Content.Arm)) return false;
    if (reach.branch !== "short") return true;
    assembly.problems.report(new Fault(branchChangesState, ["ARM"]), assembly.fixups.place(this.index));
    return false;
  }

  private relocateAddress(reach: Reach, symbol: Sym, addend: number): void {
    const { symbols } = this;
    // A linker needs a label's own symbol to know its state or to replace it. Otherwise its section's will do.
    const isLabel = symbol.kind === SymbolKind.Label;
    const isThumb =
      isLabel && symbols.contentOf(symbol) === Content.Thumb && symbol !== this.assembly.areas[symbol.area].symbol;
    if (reach === WORD && isLabel && !isThumb && !symbols.isGlobal(symbol)) {
      this.relocate(reach, symbols.ofSections[symbol.area], (symbol.offset + addend) | 0);
      return;
    }
    // Old sources add 1 to a Thumb label. Its symbol has that bit already, and lld would add the two.
    const addsThumbBit =
      isThumb && setsThumbBit(reach) && this.assembly.settings.elf === "eabi" && !(symbol.offset & 1);
    this.relocate(reach, symbols.of(symbol), addsThumbBit ? addend & ~1 : addend);
  }

  private givenType(): number | undefined {
    return this.givenTypes.get(`${this.area.index} ${this.offset}`);
  }

  private relocate(reach: Reach, symbol: ObjectSymbol, addend: number): void {
    const { area, offset } = this;
    let field = reach.linked ?? reach;
    // A conditional BL cannot become a BLX, so that a linker must treat it as a jump.
    if (field === ARM_CALL && area.buffer.get(Unit.Word, offset) >>> 28 !== 14) field = ARM_JUMP;
    const type = (this.givenTypes.size > 0 ? this.givenType() : undefined) ?? field.relocation;
    if (type === undefined) throw new Fault(cannotRelocate, ["an address outside this area"]);
    const stored = (addend - field.pcBias) | 0;
    const instruction = area.buffer.get(field.unit, offset);
    if (field.encodable?.(stored) === false || field.extract(field.insert(instruction, stored)) !== stored) {
      throw new Fault(cannotRelocate, [`an offset of ${addend} from a symbol`]);
    }
    this.fill(field, stored);
    this.sections[area.index].relocations.push({ offset, type, symbol, place: this.assembly.fixups.place(this.index) });
  }

  private resolveNumber(reach: Reach, number: number): void {
    if (reach.branch) {
      const fromThumb = reach.unit !== Unit.Word;
      const named = this.assembly.fixups.target(this.index);
      const isTyped =
        named instanceof Address && this.assembly.linkage.symbols.get(named.symbol)?.content !== undefined;
      const toThumb = (number & 1) !== 0 || fromThumb !== (reach.branch === "exchange");
      this.relocate(
        reach,
        isTyped ? this.symbols.of(named.symbol) : this.symbols.absolute(number, toThumb),
        isTyped ? named.addend : 0,
      );
    } else if (reach.pcBias !== 0 || reach.alignsPc) {
      throw new Fault(wrongType, ["a label", "a number"], { advice: "to load a constant, write LDR with = before it" });
    } else if (fits(reach, number)) this.fill(reach, number);
    else throw new Fault(outOfRange, [number, reach.least, reach.most]);
  }

  /** A name from a storage map that was defined after its use. Its register takes the place of pc. */
  private resolveBased(reach: Reach, { register, offset }: Based): void {
    if (reach.unit === Unit.Half || (reach === THUMB_LOAD && offset < 0)) throw new Fault(registerRelativeReach);
    if (!fits(reach, offset)) throw reachFault(reach, offset, false);
    const { buffer } = this.area;
    const instruction = buffer.get(reach.unit, this.offset);
    if (((instruction >> BASE_SHIFT) & 15) === Core.Pc)
      buffer.set(reach.unit, this.offset, instruction ^ ((Core.Pc ^ register) << BASE_SHIFT));
    this.fill(reach, offset);
  }

  /** A word can hold a sum of addresses, less at most one of its own area. */
  private resolveSum(reach: Reach, value: Pending): void {
    const { constant, added, subtracted } = linearSum(value, this.assembly.areas);
    const isRelative = subtracted.length === 1 && subtracted[0] === this.area.symbol && added.length > 0;
    if (added.length + subtracted.length === 0) this.resolveNumber(reach, constant);
    else if (added.length === 1 && subtracted.length === 0) this.resolve(reach, new Address(added[0], constant));
    else if (reach !== WORD || (subtracted.length > 0 && !isRelative))
      throw new Fault(cannotRelocate, ["the distance between these addresses"]);
    else {
      for (const symbol of added.slice(1)) this.relocate(WORD, this.symbols.of(symbol), 0);
      this.relocate(
        isRelative ? RELATIVE_WORD : WORD,
        this.symbols.of(added[0]),
        isRelative ? (constant + this.offset) | 0 : constant,
      );
      if (added.length > 1)
        this.assembly.problems.report(new Fault(severalRelocations), this.assembly.fixups.place(this.index));
    }
  }
}
