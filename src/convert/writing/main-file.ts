// The output itself: what GNU syntax needs first, the source's lines, and what it needs last.

import { plainCode } from "../code.js";
import type { Conversion } from "../conversion.js";
import { leaveArea } from "../directives/areas.js";
import { equate } from "../directives/symbols.js";
import { Context, Line } from "../line.js";
import type { Paragraph } from "../preamble.js";
import { Fields } from "../reading/source-line.js";
import { writeFile } from "./body.js";
import { heading } from "./files.js";
import { comment, INDENT, layOut, type OutputLine } from "./layout.js";
import { withRemovedText } from "./preprocessed.js";
import { Printer } from "./printer.js";

function indented(statement: string): OutputLine {
  return { text: /^#|:$/.test(statement) ? statement : INDENT + statement };
}

function paragraphLines([remark, ...statements]: Paragraph): OutputLine[] {
  return [...(remark ? [{ text: comment(` ${remark}`) }] : []), ...statements.map(indented), { text: "" }];
}

function hoistedLines(conversion: Conversion): OutputLine[] {
  const lines = [...conversion.constants.hoisted.values()].flatMap((step) => {
    const line = conversion.lineOf(step);
    const statements = equate(line);
    return layOut(new Fields("", true), plainCode(...line.before, ...statements)).map((text) => ({
      text,
      place: step.place,
    }));
  });
  return lines.length === 0
    ? []
    : [{ text: comment(" Constants that are used before their place in the source") }, ...lines, { text: "" }];
}

export function mainLines(conversion: Conversion): OutputLine[] {
  const { recorder, files, preamble, settings } = conversion;
  const [run] = recorder.runs;
  const source = files.linesOf(run.name, run.bytes as Uint8Array);
  const hoisted = hoistedLines(conversion);
  const printer = new Printer(conversion, new Context(settings.initialState), [], writeFile);
  writeFile(source, [run], printer, new Map());
  const { tail, steps } = recorder;
  const last = new Line(conversion, printer.context, "", source[0].place, undefined);
  const ending = tail
    ? [...(steps.at(-1)?.nextProcedure?.steps.length ? [".cfi_endproc"] : []), ...leaveArea(last, tail, steps.length)]
    : [];
  const closing = [...ending, ...preamble.closing()].map(indented);
  const order = settings.bigEndian
    ? [{ text: comment(" It is big-endian: give GNU as -EB, and llvm-mc an armeb triple.") }]
    : [];
  const search = files.hasIncludes ? [{ text: comment(" Assemble it in its own folder, or name that with -I.") }] : [];
  const lines = [
    heading(run.name),
    ...order,
    ...search,
    ...preamble.opening().flatMap(paragraphLines),
    ...hoisted,
    ...(settings.preprocessor ? withRemovedText(printer.lines, conversion.job) : printer.lines),
    ...closing,
  ];
  while (lines.at(-1)?.text === "") lines.pop();
  return lines;
}
