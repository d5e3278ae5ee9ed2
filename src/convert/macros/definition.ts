// A macro's definition, and how its calls are written in GNU syntax.
import { type Macro, Parameter, readPrototype } from "../../expand/macro.js";
import { Structure } from "../../expand/structure.js";
import type { Conversion } from "../conversion.js";
import { attempt, Inexpressible } from "../inexpressible.js";
import { placeholder } from "../placeholders.js";
import { cursorOver, Fields, filledIn, type SourceLine } from "../reading/source-line.js";

/** The last line of the block that opens at `index`, or of the file if it is never closed. */
export function closerOf(lines: readonly SourceLine[], index: number, closer: Structure): number {
  const opener = lines[index].structure;
  let depth = 0;
  for (let at = index; at < lines.length; at++) {
    depth += Number(lines[at].structure === opener) - Number(lines[at].structure === closer);
    if (depth === 0) return at;
  }
  return lines.length - 1;
}

export class Definition {
  /** By Parameter. One that the body does not need is "". */
  readonly names: readonly string[];
  /** The line whose label is the call's. GNU syntax has it at the call, and so needs no parameter for it. */
  readonly labelLine: number | undefined;
  /** The parameters that stand in strings, whose arguments are text and no expressions. */
  readonly texts = new Set<number>();
  /** The parameters that are part of a larger expression, or may become so. */
  readonly operands = new Set<number>();

  private constructor(
    conversion: Conversion,
    readonly macro: Macro,
    /** From MACRO to the prototype. */
    readonly head: readonly SourceLine[],
    /** It ends with the MEND. */
    readonly body: readonly SourceLine[],
  ) {
    const { escapes, initialState } = conversion.settings;
    const uses = macro.parameters.map(() => 0);
    const lines = body.map((line) => new Fields(this.textOf(line), escapes));
    for (const [at, { parts, marks, structure }] of body.entries()) {
      const { opcode, operands } = lines[at];
      const isCall = !conversion.opcodes.builtIn(opcode, initialState);
      for (const [order, { quoted }] of marks.entries()) {
        const index = macro.parameters.indexOf(parts[2 * order + 1]);
        if (index < 0) continue;
        uses[index]++;
        if (quoted && structure === Structure.None) this.texts.add(index);
        const alone = new RegExp(`(^|[,#=([])\\s*${placeholder(index)}\\s*($|[,)\\]])`, "g");
        if (isCall || operands.replace(alone, "").includes(placeholder(index))) this.operands.add(index);
      }
    }
    const first = lines.findIndex(({ end }) => end > 0);
    const { label, opcode } = lines[first] ?? {};
    const isCode =
      opcode === "" ||
      /^(DC\w+|SPACE)$/i.test(opcode) ||
      !!conversion.settings.instructionSets[initialState].find(opcode?.toUpperCase() ?? "");
    const isAtCall = uses[Parameter.Label] === 1 && label === placeholder(Parameter.Label) && isCode;
    this.labelLine = isAtCall ? first : undefined;
    this.names = macro.parameters.map((name, index) =>
      index < Parameter.FirstListed && (uses[index] === 0 || (isAtCall && index === Parameter.Label))
        ? ""
        : name.replace(/^\d/, "_$&"),
    );
  }

  /** Undefined when the lines from this MACRO on are no definition. */
  static at(conversion: Conversion, lines: readonly SourceLine[], index: number): Definition | undefined {
    const end = closerOf(lines, index, Structure.EndMacro);
    let at = index + 1;
    while (at < end && cursorOver(filledIn(lines[at])).atEnd()) at++;
    if (at >= end || lines[end].structure !== Structure.EndMacro) return undefined;
    const macro = attempt(() => readPrototype(cursorOver(filledIn(lines[at]))));
    if (macro instanceof Inexpressible) return undefined;
    return new Definition(conversion, macro, lines.slice(index, at + 1), lines.slice(at + 1, end + 1));
  }

  /** A line of the body, with a placeholder for each parameter. */
  textOf(line: SourceLine): string {
    return filledIn(line, (name, { text }) => {
      const index = this.macro.parameters.indexOf(name);
      return index < 0 ? text : placeholder(index);
    });
  }

  /** The label and the condition come last, where calls that have none can leave them out. */
  get parameterList(): string {
    const { names } = this;
    return [...names.slice(Parameter.FirstListed), ...names.slice(0, Parameter.FirstListed)].filter(Boolean).join(", ");
  }
}
