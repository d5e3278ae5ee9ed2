import { registerAsValue } from "../../diagnostics/catalogue/expression.js";
import { badOperand } from "../../diagnostics/catalogue/instruction.js";
import { Fault } from "../../diagnostics/fault.js";
import { Char, endsOperand, isNamePart, LOWER_CASE } from "../../syntax/characters.js";
import type { Cursor } from "../../syntax/cursor.js";
import type { ExpressionReader } from "../../syntax/expression.js";
import { scanFloat } from "../../syntax/floats.js";
import { Level } from "../../syntax/operators.js";
import { Core } from "../../syntax/register-names.js";
import type { SymbolTable } from "../../syntax/symbol-table.js";
import { unexpected } from "../../syntax/unexpected.js";
import { Based, type Register, RegisterClass, type Sym, SymbolKind } from "../../syntax/values.js";
import { Indexing, MOST_OPERANDS, NO_LANE, Operand, Shape, Shift } from "./operand.js";
import type { RegisterReader } from "./register-reader.js";

/** What a mnemonic can take. It settles whether a name such as `d1` or `ror` is a keyword or a user's symbol. */
export interface Expectation {
  /** The shapes that may stand at each position. */
  readonly shapesAt: readonly number[];
  readonly takesDigits: boolean;
}

/** The shift whose name stands at `at`. Three letters make one number, so that no string is needed. */
function shiftAt(bytes: Uint8Array, at: number): Shift {
  switch ((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2] | (LOWER_CASE * 0x010101)) {
    case 0x6c736c: // lsl
    case 0x61736c: // asl
      return Shift.LSL;
    case 0x6c7372:
      return Shift.LSR;
    case 0x617372:
      return Shift.ASR;
    case 0x726f72:
      return Shift.ROR;
    case 0x727278:
      return Shift.RRX;
    default:
      return Shift.None;
  }
}

/** Reads an instruction's operands once, whichever of its forms will take them. */
export class OperandReader {
  readonly operands: readonly Operand[] = Array.from({ length: MOST_OPERANDS }, () => new Operand());
  count = 0;
  /** The shapes in order, as one number. */
  signature = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly symbols: SymbolTable,
    private readonly expressions: ExpressionReader,
    private readonly registers: RegisterReader,
  ) {}

  read({ shapesAt, takesDigits }: Expectation): void {
    const { cursor } = this;
    let count = 0;
    let signature = 0;
    for (let more = !cursor.atEnd(); more; count++) {
      if (count === MOST_OPERANDS)
        throw new Fault(badOperand, ["there are too many operands"], { at: cursor.nextStart() });
      const operand = this.operands[count];
      const expected = shapesAt[count];
      this.operand(operand, expected, takesDigits);
      operand.end = cursor.at;
      more = cursor.take(Char.Comma);
      if (more && operand.shape === Shape.Core && this.shift(operand, expected)) {
        operand.end = cursor.at;
        more = cursor.take(Char.Comma);
      }
      signature = signature * (Shape.Count + 1) + operand.shape + 1;
    }
    if (!cursor.atEnd()) throw cursor.leftOver("put a comma between operands, and a ; before a comment");
    this.count = count;
    this.signature = signature;
  }

  private operand(operand: Operand, expected: number, takesDigits: boolean): void {
    const { cursor } = this;
    const code = cursor.peek();
    operand.begin(cursor.at);
    if (cursor.scanName()) this.named(operand, this.symbols.used(), expected);
    else if (code === Char.OpenSquare) this.address(operand);
    else if (code === Char.OpenCurly && expected & (1 << Shape.List)) this.registers.list(operand);
    else {
      operand.shape = code === Char.Equals ? Shape.Literal : Shape.Value;
      operand.marked = code === Char.Hash;
      if (code === Char.Hash || code === Char.Equals) cursor.at++;
      if (!takesDigits || !this.digits(operand)) this.value(operand);
      if (!operand.marked) this.asAddress(operand, expected);
      else if (expected & (1 << Shape.Writeback) && expected & (1 << Shape.Value) && cursor.take(Char.Bang)) {
        // The old `SRS #mode!`.
        operand.shape = Shape.Writeback;
        operand.register = Core.Pc;
      }
    }
  }

  private named(operand: Operand, symbol: Sym, expected: number): void {
    const { register } = symbol;
    if (register !== undefined && (symbol.kind === SymbolKind.Register || this.meansRegister(register, expected))) {
      // Where only a list can stand, one D or Q register needs no braces.
      if (expected === 1 << Shape.List && register.class !== RegisterClass.Core) this.bareList(operand);
      else this.register(operand, register);
    } else if (symbol.kind === SymbolKind.RegisterList) this.bareList(operand);
    else {
      operand.shape = Shape.Value;
      operand.value = this.expressions.readFrom(symbol);
      this.asAddress(operand, expected);
    }
  }

  private bareList(operand: Operand): void {
    this.cursor.at = operand.at;
    this.registers.list(operand);
  }

  /** For a name that is a register only until the source defines it as something else. */
  private meansRegister(register: Register, expected: number): boolean {
    const next = this.cursor.peek();
    if (next === Char.OpenSquare || next === Char.Bang) return true;
    const isAlone = endsOperand(next) || next === Char.Less || next === Char.Dot;
    // Where no value could stand, a register of the wrong kind makes the better message.
    return isAlone && (expected & ((1 << register.class) | (1 << Shape.Value))) !== 1 << Shape.Value;
  }

  private register(operand: Operand, register: Register): void {
    const { cursor } = this;
    operand.register = register.number;
    operand.shift = Shift.None;
    if (register.class === RegisterClass.Core) {
      operand.shape = cursor.take(Char.Bang) ? Shape.Writeback : Shape.Core;
      return;
    }
    operand.type = register.type;
    if (cursor.take(Char.Dot)) operand.type = this.registers.typeName();
    operand.lane = this.registers.lane(register);
    operand.shape = operand.lane === NO_LANE ? (register.class as number) : Shape.Scalar;
    operand.listClass = register.class;
    operand.vector = undefined;
    if (!cursor.take(Char.Less)) return;
    const length = cursor.peek() === Char.Greater ? 0 : this.vectorNumber(8);
    operand.vector = { length, stride: cursor.take(Char.Colon) ? this.vectorNumber(2) : 1 };
    cursor.expect(Char.Greater);
  }

  private vectorNumber(most: number): number {
    return this.expressions.readNumberIn(1, most, Level.Additive);
  }

  /** A register-relative name, from a storage map, is an address. */
  private asAddress(operand: Operand, expected: number): void {
    const { value } = operand;
    if (!(value instanceof Based) || operand.shape !== Shape.Value || !(expected & (1 << Shape.Address))) return;
    operand.shape = Shape.Address;
    operand.register = value.register;
    operand.value = value.offset;
    operand.negative = false;
    operand.indexing = Indexing.Offset;
    operand.alignment = 0;
  }

  private value(operand: Operand): void {
    const { cursor } = this;
    operand.negative = cursor.peek() === Char.Minus;
    if (!cursor.scanName()) {
      operand.value = this.expressions.read();
      return;
    }
    const symbol = this.symbols.used();
    if (symbol.kind === SymbolKind.Register && endsOperand(cursor.peek())) {
      throw new Fault(registerAsValue, [symbol.shownName], { at: cursor.nameStart });
    }
    operand.value = this.expressions.readFrom(symbol);
  }

  /** Takes a lone number, which may be too wide or too fine for an expression. */
  private digits(operand: Operand): boolean {
    const { cursor } = this;
    const start = cursor.at;
    const digits = scanFloat(cursor);
    const isAlone = digits !== undefined && endsOperand(cursor.peek());
    if (isAlone) operand.digits = digits;
    if (isAlone && !/^[-+]?(\d{1,9}|(0x|&)0*[\da-f]{1,8})$/i.test(digits)) {
      // An integer of up to 32 bits has its value too; anything else is no number to the kinds that want one.
      operand.value = /^\d+$/.test(digits) && Number(digits) < 2 ** 32 ? Number(digits) | 0 : digits;
      return true;
    }
    cursor.at = start;
    return false;
  }

  /** Reads a shift after a comma, if one stands there. */
  private shift(operand: Operand, expected: number): boolean {
    const { cursor } = this;
    const { bytes } = cursor;
    const at = cursor.nextStart();
    const shift = shiftAt(bytes, at);
    if (shift === Shift.None || isNamePart(bytes[at + 3])) return false;
    cursor.at = at + 3;
    if (!(expected & (1 << Shape.Shifted)) && cursor.peek() !== Char.Hash) {
      cursor.at = at;
      return false;
    }
    operand.shape = Shape.Shifted;
    operand.shift = shift;
    if (shift === Shift.RRX) return true;
    const index = this.coreRegister();
    if (index >= 0) {
      operand.shape = Shape.ShiftedByRegister;
      operand.index = index;
    } else {
      cursor.take(Char.Hash);
      const { negative } = operand;
      this.value(operand);
      operand.negative = negative;
    }
    return true;
  }

  /** Takes a core register if one is next; otherwise -1. */
  private coreRegister(): number {
    const { cursor } = this;
    const at = cursor.nextStart();
    if (!cursor.scanName()) return -1;
    const register = this.symbols.used().register;
    if (register?.class === RegisterClass.Core) return register.number;
    cursor.at = at;
    return -1;
  }

  private address(address: Operand): void {
    const { cursor } = this;
    cursor.at++;
    address.shape = Shape.Address;
    address.register = this.registers.core();
    address.negative = false;
    address.shift = Shift.None;
    address.alignment = 0;
    const hasComma = cursor.take(Char.Comma);
    if (this.takeAlignmentMark(hasComma)) address.alignment = this.expressions.readNumber();
    else if (hasComma) this.offset(address);
    cursor.expect(Char.CloseSquare);
    address.indexing = cursor.take(Char.Bang) ? Indexing.Pre : Indexing.Offset;
    if (address.marked || address.indexing === Indexing.Pre || !cursor.take(Char.Comma)) return;
    address.indexing = Indexing.Post;
    if (cursor.take(Char.OpenCurly)) {
      address.indexing = Indexing.Unindexed;
      address.value = this.expressions.read();
      cursor.expect(Char.CloseCurly);
    } else this.offset(address);
  }

  /** NEON's `[r0@64]`, `[r0:64]` and `[r0,:64]`. */
  private takeAlignmentMark(afterComma: boolean): boolean {
    const { cursor } = this;
    const code = cursor.peek();
    if (code !== Char.At && code !== Char.Colon) return false;
    if (afterComma && cursor.bytes[cursor.at + 1] > Char.Nine) return false;
    cursor.at++;
    return true;
  }

  private offset(address: Operand): void {
    const { cursor } = this;
    address.marked = true;
    const code = cursor.peek();
    const start = cursor.at;
    if (code === Char.Minus || code === Char.Plus) cursor.at++;
    const index = code === Char.Hash ? -1 : this.coreRegister();
    if (index < 0) {
      cursor.at = code === Char.Hash ? start + 1 : start;
      this.value(address);
      if (address.value instanceof Based && address.value.register === address.register)
        address.value = address.value.offset;
      return;
    }
    address.negative = code === Char.Minus;
    if (cursor.take(Char.Comma)) {
      const at = cursor.nextStart();
      if (!this.shift(address, -1)) throw unexpected(cursor.bytes, at, "a shift, such as LSL #2");
      if (address.shape === Shape.ShiftedByRegister) {
        throw new Fault(badOperand, ["an index can be shifted only by a constant"], { at, end: cursor.at });
      }
    }
    address.shape = Shape.IndexedAddress;
    address.index = index;
  }
}
