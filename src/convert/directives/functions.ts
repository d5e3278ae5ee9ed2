// FUNCTION, ENDFUNC and FRAME, as a symbol's size and call frame information.
import { State } from "../../isa/mnemonic.js";
import type { FrameStep } from "../../object/debug-records.js";
import { Core } from "../../syntax/register-names.js";
import type { Line } from "../line.js";
import { paddingFor } from "../padding.js";
import { asComment, type Converters } from "./converter.js";

function frameStatement(step: FrameStep): string {
  switch (step.kind) {
    case "address":
      return `.cfi_def_cfa ${step.register}, ${step.displacement}`;
    case "save":
      return `.cfi_offset ${step.register}, ${step.displacement}`;
    case "restore":
      return `.cfi_restore ${step.register}`;
    case "register":
      return `.cfi_register ${step.register}, ${step.holder}`;
    default:
      return step.kind === "remember" ? ".cfi_remember_state" : ".cfi_restore_state";
  }
}

function begin(line: Line, name: string): string[] {
  const { context, step, label } = line;
  const { steps = [], returnRegister = Core.Lr } = step?.nextProcedure ?? {};
  line.padding.push(...paddingFor(line, line.state === State.Arm ? 4 : 2));
  context.procedure = label || undefined;
  asComment(line, name);
  if (!step && label) line.before.push(`.type ${label}, %function`);
  if (steps.length === 0) return [];
  return [".cfi_startproc", ...(returnRegister === Core.Lr ? [] : [`.cfi_return_column ${returnRegister}`])];
}

function end({ context, step }: Line): string[] {
  const name = context.procedure;
  context.procedure = undefined;
  return [...(step?.procedure?.steps.length ? [".cfi_endproc"] : []), ...(name ? [`.size ${name}, . - ${name}`] : [])];
}

function frame(line: Line, name: string): string[] {
  asComment(line, name);
  line.quotesSource = true;
  return line.step?.frame.map(frameStatement) ?? [];
}

export const FUNCTION_CONVERTERS: Converters = { "PROC FUNCTION": begin, "ENDP ENDFUNC": end, FRAME: frame };
