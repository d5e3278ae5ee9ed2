// Variables, constants, register names and storage maps.
import { registerAsValue } from "../../diagnostics/catalogue/expression.js";
import { badList } from "../../diagnostics/catalogue/instruction.js";
import { Fault } from "../../diagnostics/fault.js";
import type { VariableValue } from "../../expand/variables.js";
import { Operand } from "../../isa/reading/operand.js";
import { Char, endsStatement } from "../../syntax/characters.js";
import { ADD, apply } from "../../syntax/operators.js";
import { fixValue } from "../../syntax/settle.js";
import {
  Address,
  asNumber,
  Based,
  isKnown,
  type Register,
  RegisterClass,
  type Sym,
  SymbolKind,
  type Value,
} from "../../syntax/values.js";
import { Content } from "../area.js";
import type { Assembly } from "../assembly.js";
import { type Directive, type Directives, definedName, LabelUse, readKeyword } from "./directive.js";

function declaration(initial: VariableValue, local: boolean): Directive {
  return {
    run: ({ symbols, cursor, expander }, name) => {
      const localBase = local ? expander.localBase(name) : 0;
      cursor.expectName("the variable's name");
      const [symbol, at] = [symbols.scanned(), cursor.nameStart];
      if (local) expander.variables.declareLocal(symbol, at, initial, localBase);
      else expander.variables.declareGlobal(symbol, at, initial);
    },
  };
}

function assignment(read: (assembly: Assembly) => VariableValue): Directive {
  return {
    label: LabelUse.Named,
    run: (assembly, name) =>
      assembly.expander.variables.set(definedName(assembly, name), assembly.labelAt, read(assembly)),
  };
}

function isSame(symbol: Sym, value: Value): boolean {
  const { kind, value: old } = symbol;
  if (kind === SymbolKind.Label)
    return value instanceof Address && value.symbol.area === symbol.area && value.symbol.offset + value.addend === old;
  if (old instanceof Based && value instanceof Based)
    return old.register === value.register && old.offset === value.offset;
  return kind === SymbolKind.Constant && old === value;
}

/** The same definition may be given again, as it is by a file that is included twice. */
export function defineConstant(assembly: Assembly, symbol: Sym, at: number, value: Value): void {
  if (symbol.kind !== SymbolKind.Undefined && isSame(symbol, value)) return;
  assembly.symbols.define(symbol, at, SymbolKind.Deferred, value);
  if (isKnown(value)) fixValue(symbol, value);
}

const ADDRESS_TYPES = {
  ARM: Content.Arm,
  CODE32: Content.Arm,
  THUMB: Content.Thumb,
  CODE16: Content.Thumb,
  DATA: Content.Data,
};

function equate(assembly: Assembly, name: string): void {
  const { cursor, symbols, expressions } = assembly;
  const symbol = definedName(assembly, name);
  cursor.peek();
  const first = cursor.scanName() ? symbols.used() : undefined;
  if (first?.kind === SymbolKind.Register && cursor.atEnd()) {
    throw new Fault(registerAsValue, [first.shownName], {
      at: cursor.nameStart,
      advice: "name a register with RN in place of EQU",
    });
  }
  const value = first ? expressions.readFrom(first) : expressions.read();
  defineConstant(assembly, symbol, assembly.labelAt, asNumber(value) ?? value);
  if (cursor.take(Char.Comma))
    assembly.linkage.of(symbol, assembly.here).content = readKeyword(assembly, ADDRESS_TYPES, "a type of address");
}

function readRegister(
  { cursor, symbols, expressions }: Assembly,
  registerClass: RegisterClass,
  last: number,
): Register {
  const at = cursor.nextStart();
  const register = cursor.scanName() ? symbols.used().register : undefined;
  const next = cursor.peek();
  if (register?.class === registerClass && (endsStatement(next) || next === Char.Dot || next === Char.OpenSquare))
    return register;
  cursor.at = at;
  return { class: registerClass, number: expressions.readNumberIn(0, last), lane: undefined, type: undefined };
}

function registerName(registerClass: RegisterClass, last: number, afterAds = false): Directive {
  return {
    label: LabelUse.Named,
    afterAds,
    run: (assembly, name) => {
      const { cursor, expressions } = assembly;
      const symbol = definedName(assembly, name);
      // Another name hands on its type and its index.
      const source = readRegister(assembly, registerClass, last);
      const { number } = source;
      const isExtension = registerClass >= RegisterClass.Single && registerClass <= RegisterClass.Quad;
      const type = isExtension && cursor.take(Char.Dot) ? assembly.registers.typeName() : source.type;
      const isIndexed = registerClass === RegisterClass.Double && cursor.take(Char.OpenSquare);
      const lane = isIndexed ? expressions.readNumberIn(0, 7) : source.lane;
      if (isIndexed) cursor.expect(Char.CloseSquare);
      const register: Register = { class: registerClass, number, lane, type };
      if (symbol.kind === SymbolKind.Register && JSON.stringify(symbol.register) === JSON.stringify(register)) return;
      assembly.symbols.define(symbol, assembly.labelAt, SymbolKind.Register, number);
      symbol.register = register;
    },
  };
}

function registerList(assembly: Assembly, name: string): void {
  const symbol = definedName(assembly, name);
  const list = new Operand();
  const at = assembly.cursor.nextStart();
  assembly.registers.list(list);
  if (list.listClass !== RegisterClass.Core || list.caret)
    throw new Fault(badList, ["RLIST takes core registers only"], { at });
  if (symbol.kind === SymbolKind.RegisterList && symbol.value === list.register) return;
  assembly.symbols.define(symbol, assembly.labelAt, SymbolKind.RegisterList, list.register);
}

function map(assembly: Assembly): void {
  const { cursor, expressions } = assembly;
  const at = cursor.nextStart();
  const origin = expressions.read();
  if (!cursor.take(Char.Comma)) {
    assembly.storageMap =
      typeof origin === "object"
        ? origin
        : (asNumber(origin) ?? expressions.mistyped(origin, "an address or a number", at));
    return;
  }
  cursor.at = at;
  const offset = expressions.readNumber();
  cursor.expect(Char.Comma);
  assembly.storageMap = new Based(assembly.registers.core(), offset);
}

function field(assembly: Assembly): void {
  const { label, storageMap } = assembly;
  if (label) defineConstant(assembly, label, assembly.labelAt, storageMap);
  const size = assembly.expressions.readNumber();
  if (label) label.size = size;
  assembly.storageMap = apply(ADD, storageMap, size);
}

export const SYMBOL_DIRECTIVES: Directives = {
  GBLA: declaration(0, false),
  GBLL: declaration(false, false),
  GBLS: declaration("", false),
  LCLA: declaration(0, true),
  LCLL: declaration(false, true),
  LCLS: declaration("", true),
  SETA: assignment(({ expressions }) => expressions.readNumber()),
  SETL: assignment(({ expressions }) => expressions.readLogical()),
  SETS: assignment(({ expressions }) => expressions.readText()),
  "EQU *": { label: LabelUse.Named, run: equate },
  RN: registerName(RegisterClass.Core, 15),
  CN: registerName(RegisterClass.CoprocessorRegister, 15),
  CP: registerName(RegisterClass.Coprocessor, 15),
  SN: registerName(RegisterClass.Single, 31),
  DN: registerName(RegisterClass.Double, 31),
  QN: registerName(RegisterClass.Quad, 15, true),
  FN: registerName(RegisterClass.Fpa, 7),
  RLIST: { label: LabelUse.Named, run: registerList },
  "MAP ^": { run: map },
  "FIELD #": { label: LabelUse.Named, run: field },
};
