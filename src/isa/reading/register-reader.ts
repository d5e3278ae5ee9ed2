import { badList, listOrder, listRepeats } from "../../diagnostics/catalogue/instruction.js";
import { AlreadyReported, Fault } from "../../diagnostics/fault.js";
import { Char, isNamePart } from "../../syntax/characters.js";
import type { Cursor } from "../../syntax/cursor.js";
import type { ExpressionReader } from "../../syntax/expression.js";
import type { SymbolTable } from "../../syntax/symbol-table.js";
import { unexpected } from "../../syntax/unexpected.js";
import { type Register, RegisterClass, type Sym, SymbolKind } from "../../syntax/values.js";
import { ALL_LANES, NO_LANE, type Operand, Shape } from "./operand.js";

/** Reads single registers and lists of them, for instructions and directives alike. */
export class RegisterReader {
  constructor(
    private readonly cursor: Cursor,
    private readonly symbols: SymbolTable,
    private readonly expressions: ExpressionReader,
    private readonly warn: (fault: Fault) => void,
    /** -checkreglist */
    private readonly checksOrder: boolean,
  ) {}

  any(): Register {
    return this.named(this.symbols.read("a register"));
  }

  core(): number {
    const register = this.any();
    if (register.class !== RegisterClass.Core)
      throw unexpected(this.cursor.bytes, this.cursor.nameStart, "one of r0-r15");
    return register.number;
  }

  /** Reads a data type, after its dot. */
  typeName(): string {
    const { cursor } = this;
    cursor.nameStart = cursor.at;
    while (isNamePart(cursor.bytes[cursor.at])) cursor.at++;
    cursor.nameEnd = cursor.at;
    return cursor.name().toUpperCase();
  }

  /** Reads a `[n]` or `[]`, if one follows. */
  lane(register: Register): number {
    const { cursor } = this;
    const isQuad = register.class === RegisterClass.Quad;
    if ((register.class !== RegisterClass.Double && !isQuad) || !cursor.take(Char.OpenSquare))
      return register.lane ?? NO_LANE;
    if (cursor.take(Char.CloseSquare)) return ALL_LANES;
    const lane = this.expressions.readNumberIn(0, isQuad ? 15 : 7);
    cursor.expect(Char.CloseSquare);
    return lane;
  }

  /** Reads `{...}`, or a name from RLIST. A quad register counts as its two doubles, but keeps its class with an index. */
  list(list: Operand): void {
    const { cursor } = this;
    list.shape = Shape.List;
    list.register = 0;
    list.ordered = true;
    const opens = cursor.nextStart();
    const braced = cursor.take(Char.OpenCurly);
    if (braced && cursor.peek() === Char.CloseCurly) {
      throw new Fault(badList, ["a register list cannot be empty"], { at: opens, end: cursor.at + 1 });
    }
    do this.member(list);
    while (braced && cursor.take(Char.Comma));
    if (braced) cursor.expect(Char.CloseCurly);
    list.caret = cursor.take(Char.Caret);
  }

  private named(symbol: Sym): Register {
    if (symbol.register) return symbol.register;
    if (symbol.kind === SymbolKind.Broken) throw new AlreadyReported();
    throw unexpected(this.cursor.bytes, this.cursor.nameStart, "a register");
  }

  private member(list: Operand): void {
    const { cursor } = this;
    const at = cursor.nextStart();
    const symbol = this.symbols.read("a register");
    let members = symbol.value as number;
    let memberClass = RegisterClass.Core;
    let lane = NO_LANE;
    if (symbol.kind !== SymbolKind.RegisterList) {
      const first = this.named(symbol);
      const type = first.class !== RegisterClass.Core && cursor.take(Char.Dot) ? this.typeName() : first.type;
      lane = this.lane(first);
      const last = cursor.take(Char.Minus) ? this.any() : first;
      if (last !== first && this.lane(last) !== lane)
        throw this.fault("the registers of a list must have the same index", at);
      if (last.class !== first.class) throw this.fault("a range must start and end with registers of one kind", at);
      if (last.number < first.number) throw this.fault("a range must go from the lower register to the higher", at);
      const size = first.class === RegisterClass.Quad ? 2 : 1;
      members = (-1 >>> (32 - size * (last.number + 1))) & (-1 << (size * first.number));
      memberClass = size === 2 && lane < 0 ? RegisterClass.Double : first.class;
      list.type ??= type;
    }
    if (list.register !== 0) {
      if (memberClass !== list.listClass) throw this.fault("a list must hold registers of one kind", at);
      if (lane !== list.lane) throw this.fault("the registers of a list must have the same index", at);
      if ((members & -members) >>> 0 <= list.register >>> 0) list.ordered = false;
      if (members & list.register) this.warn(new Fault(listRepeats, [], { at, end: cursor.at }));
      else if (this.checksOrder && (members & -members) >>> 0 < list.register >>> 0) {
        this.warn(new Fault(listOrder, [], { at, end: cursor.at }));
      }
    }
    list.register |= members;
    list.listClass = memberClass;
    list.lane = lane;
  }

  private fault(problem: string, at: number): Fault {
    return new Fault(badList, [problem], { at, end: this.cursor.at });
  }
}
