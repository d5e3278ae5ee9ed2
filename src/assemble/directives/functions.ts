// FUNCTION, ENDFUNC and the FRAME directives, which describe the stack to a debugger.
import {
  badDirective,
  nestedFunction,
  nothingRemembered,
  outsideFunction,
  unmatchedEndp,
} from "../../diagnostics/catalogue/directive.js";
import { Fault } from "../../diagnostics/fault.js";
import { Operand } from "../../isa/reading/operand.js";
import { Unit } from "../../object/byte-buffer.js";
import type { FrameStep } from "../../object/debug-records.js";
import { Char } from "../../syntax/characters.js";
import { Core } from "../../syntax/register-names.js";
import { RegisterClass, SymbolKind } from "../../syntax/values.js";
import type { Assembly } from "../assembly.js";
import { Procedure } from "../debug-recorder.js";
import { type Directives, LabelUse, readKeyword } from "./directive.js";

/** DWARF's number for a class's first register, the bytes that each takes on the stack, and those that a list adds. */
const STACKED: Partial<Record<RegisterClass, readonly [first: number, size: number, extra: number]>> = {
  [RegisterClass.Core]: [0, 4, 0],
  [RegisterClass.Single]: [64, 4, 4],
  [RegisterClass.Fpa]: [96, 12, 0],
  [RegisterClass.Double]: [256, 8, 0],
};

interface StackedList {
  readonly registers: readonly number[];
  readonly each: number;
  readonly total: number;
}

const NO_REGISTERS: StackedList = { registers: [], each: 0, total: 0 };

function stacked(registerClass: RegisterClass): readonly [number, number, number] {
  const found = STACKED[registerClass];
  if (!found) throw new Fault(badDirective, ["a frame holds only core and floating-point registers"]);
  return found;
}

function readList({ registers }: Assembly): StackedList {
  const list = new Operand();
  registers.list(list);
  const [first, each, extra] = stacked(list.listClass);
  const numbers = Array.from({ length: 32 }, (_, number) => number).filter((number) => list.register & (1 << number));
  return { registers: numbers.map((number) => first + number), each, total: numbers.length * each + extra };
}

/** Reads `list`, `list, bytes` or `bytes`. */
function readListAndSize(assembly: Assembly): StackedList {
  const { cursor, symbols, expressions } = assembly;
  const at = cursor.nextStart();
  const isList = cursor.scanName()
    ? symbols.scanned().kind === SymbolKind.RegisterList
    : cursor.peek() === Char.OpenCurly;
  cursor.at = at;
  const list = isList ? readList(assembly) : NO_REGISTERS;
  return !isList || cursor.take(Char.Comma) ? { ...list, total: expressions.readNumber() } : list;
}

function readRegister({ registers }: Assembly): number {
  const register = registers.any();
  return stacked(register.class)[0] + register.number;
}

type Step = FrameStep extends infer Each ? (Each extends unknown ? Omit<Each, "offset"> : never) : never;
type FrameDirective = (assembly: Assembly, procedure: Procedure) => Step[];

function saves({ registers, each }: StackedList, start: number): Step[] {
  return registers.map((register, index) => ({ kind: "save", register, displacement: start + index * each }));
}

function restores({ registers }: StackedList): Step[] {
  return registers.map((register) => ({ kind: "restore", register }));
}

function moveStack({ frame }: Procedure, by: number): Step[] {
  frame.depth += by;
  return frame.register === Core.Sp ? [{ kind: "address", register: Core.Sp, displacement: frame.depth }] : [];
}

const STATES: Readonly<Record<string, (procedure: Procedure) => Step[]>> = {
  REMEMBER: (procedure) => {
    procedure.remembered.push({ ...procedure.frame });
    return [{ kind: "remember" }];
  },
  RESTORE: (procedure) => {
    const frame = procedure.remembered.pop();
    if (!frame) throw new Fault(nothingRemembered);
    procedure.frame = frame;
    return [{ kind: "recall" }];
  },
};

const FRAME: Readonly<Record<string, FrameDirective>> = {
  ADDRESS: ({ registers, cursor, expressions }, { frame }) => {
    frame.register = registers.core();
    const displacement = cursor.take(Char.Comma) ? expressions.readNumber() : 0;
    if (frame.register === Core.Sp) frame.depth = displacement;
    return [{ kind: "address", register: frame.register, displacement }];
  },
  PUSH: (assembly, procedure) => {
    const list = readListAndSize(assembly);
    return [...moveStack(procedure, list.total), ...saves(list, -procedure.frame.depth)];
  },
  POP: (assembly, procedure) => {
    const list = readListAndSize(assembly);
    return [...moveStack(procedure, -list.total), ...restores(list)];
  },
  SAVE: (assembly) => {
    const list = readList(assembly);
    assembly.cursor.expect(Char.Comma);
    return saves(list, assembly.expressions.readNumber());
  },
  RESTORE: (assembly) => restores(readList(assembly)),
  REGISTER: (assembly) => {
    const register = readRegister(assembly);
    assembly.cursor.expect(Char.Comma);
    return [{ kind: "register", register, holder: readRegister(assembly) }];
  },
  RETURN: (assembly, procedure) => {
    readKeyword(assembly, { ADDRESS: true }, "ADDRESS");
    procedure.returnRegister = assembly.registers.core();
    return [];
  },
  STATE: (assembly, procedure) => readKeyword(assembly, STATES, "REMEMBER or RESTORE")(procedure),
};

function frame(assembly: Assembly): void {
  const { procedure, area } = assembly;
  const directive = readKeyword<FrameDirective | undefined>(
    assembly,
    { ...FRAME, UNWIND: undefined },
    "a FRAME directive",
  );
  // Unwinding tables are for C++ exceptions, and armasm too makes them only on request.
  if (!directive) readKeyword(assembly, { ON: true, OFF: false }, "ON or OFF");
  else if (!procedure) throw new Fault(outsideFunction, ["FRAME"]);
  else for (const step of directive(assembly, procedure)) procedure.steps.push({ ...step, offset: area.size });
}

function beginFunction(assembly: Assembly): void {
  const { cursor } = assembly;
  const outer = assembly.procedure;
  assembly.requireArea();
  assembly.alignTo(Math.min(assembly.codeAlignment, assembly.area.alignment));
  assembly.placeLabel();
  if (outer) outer.end = assembly.area.size;
  assembly.procedure = new Procedure(assembly.label, assembly.area, assembly.area.size, assembly.here);
  assembly.procedures.push(assembly.procedure);
  if (outer) throw new Fault(nestedFunction, [], { notes: [{ message: "the one before begins", place: outer.place }] });
  // The lists name the registers that the function preserves, which a debugger assumes of r4-r11 in any case.
  for (let more = !cursor.atEnd(); more; more = cursor.take(Char.Comma)) {
    const at = cursor.nextStart();
    if (cursor.take(Char.OpenCurly) && cursor.take(Char.CloseCurly)) continue;
    cursor.at = at;
    readList(assembly);
  }
}

function endFunction(assembly: Assembly, name: string): void {
  const { procedure } = assembly;
  if (assembly.label && assembly.label === procedure?.label) assembly.labelIsPlaced = true;
  assembly.placeLabel();
  if (procedure) procedure.end = assembly.area.size;
  else assembly.report(new Fault(unmatchedEndp, [name]));
  assembly.procedure = undefined;
}

export const FUNCTION_DIRECTIVES: Directives = {
  "PROC FUNCTION": { label: LabelUse.Placed, unit: Unit.Byte, run: beginFunction },
  "ENDP ENDFUNC": { label: LabelUse.Placed, run: endFunction },
  FRAME: { run: frame },
};
