// Writes single lines, and expands in place what cannot stay a call, a loop or an include.
import { cannotConvert, expandedInPlace, notConverted } from "../../diagnostics/catalogue/convert.js";
import { type Code, plainCode, type Written } from "../code.js";
import type { Conversion } from "../conversion.js";
import { markerCode } from "../directives/control.js";
import { stringLiteral } from "../expressions/term.js";
import { attempt, Inexpressible } from "../inexpressible.js";
import type { Context, Line } from "../line.js";
import { Agreement } from "../macros/agreement.js";
import { type Callee, callCode, calleeOf, Style } from "../macros/calls.js";
import type { SourceLine } from "../reading/source-line.js";
import type { Run, Step } from "../reading/trace.js";
import { convertStatement, labelStatements } from "../statement.js";
import { comment, INDENT, layOut, type OutputLine } from "./layout.js";

/** Writes the lines of an included file. */
export type FileWriter = (
  lines: readonly SourceLine[],
  runs: readonly Run[],
  printer: Printer,
  written: Written,
) => void;

/** An expansion holds only the lines that were assembled, and so none of these. */
const CONTROL = /^(IF|ELIF|ELSE|ENDIF|WEND|MACRO|MEND|MEXIT)$/;

export class Printer {
  /** Inside an expansion, whose one warning covers all that it holds. */
  private depth = 0;

  constructor(
    readonly conversion: Conversion,
    public context: Context,
    readonly lines: OutputLine[],
    private readonly writeFile: FileWriter,
  ) {}

  /** For the lines of another file, or of a macro. */
  another(lines: OutputLine[], context: Context = this.context): Printer {
    return new Printer(this.conversion, context, lines, this.writeFile);
  }

  print(line: Line, code: Code): Code {
    for (const text of layOut(line.fields, code)) this.lines.push({ text, place: line.place });
    return code;
  }

  remark(text: string): void {
    this.lines.push({ text: INDENT + comment(` ${text}`) });
  }

  /** The code of a line that GNU syntax cannot say: whoever makes it be assembled is told. */
  failed(line: Line, { reason }: Inexpressible): Code {
    if (!line.isTemplate) line.warn(line.step ? cannotConvert : notConverted, reason);
    return { ...plainCode(`.error ${stringLiteral(`not converted: ${reason}`)}`), quotesSource: true, failure: reason };
  }

  /** Any line that opens or closes no block. */
  statement(line: Line): Code {
    const { step, context } = line;
    if (step) context.isCode = this.conversion.holdsCode(step.area);
    const callee = calleeOf(line);
    const isInclude = step ? step.inner[0]?.kind === "file" : !callee && /^(GET|INCLUDE)$/i.test(line.fields.opcode);
    const code = attempt(() =>
      callee ? this.call(line, callee) : isInclude ? this.include(line) : this.print(line, convertStatement(line)),
    );
    if (step) context.state = step.state;
    return code instanceof Inexpressible ? this.print(line, this.failed(line, code)) : code;
  }

  /** Writes the lines that a step opened, as they were assembled. */
  expand(line: Line, step: Step, what: string, reason: string): Code {
    const labels = [...this.conversion.labels.types(line), ...labelStatements(line)];
    if (this.depth === 0) line.warn(expandedInPlace, what, reason);
    if (labels.length > 0)
      this.lines.push(
        ...labels.map((text) => ({ text: text.endsWith(":") ? text : INDENT + text, place: line.place })),
      );
    this.remark(`Expanded: ${line.text.trim()}`);
    this.depth++;
    for (const run of step.inner) for (const inner of run.steps.values()) this.expanded(inner);
    this.depth--;
    this.remark(`End of ${line.fields.opcode}`);
    return { ...plainCode(), failure: reason };
  }

  private expanded(step: Step): void {
    const line = this.conversion.lineOf(step, this.context);
    if (step.directive === "WHILE") this.expand(line, step, "this loop", "");
    else if (!CONTROL.test(step.directive)) this.statement(line);
    else if (step.label) this.print(line, markerCode(line));
  }

  private call(line: Line, callee: Callee): Code {
    const { conversion, context } = this;
    const { step } = line;
    context.hasLiterals ||= conversion.macros.hasLiterals(callee.name);
    if (!step || line.isTemplate) return this.print(line, callCode(line, callee, Style.Plain));
    let reason: string | undefined;
    for (const style of [Style.Plain, Style.Bracketed, Style.Verbatim]) {
      const { length } = conversion.warnings;
      const code = attempt(() => callCode(line, callee, style));
      const miss =
        code instanceof Inexpressible
          ? code.reason
          : code.call && new Agreement(conversion).ofCall(step.inner[0], code.call);
      if (!miss) return this.afterCall(line, code as Code);
      conversion.warnings.length = length;
      reason ??= miss;
    }
    conversion.macros.noteCall(callee.name, reason);
    return this.expand(line, step, `this call of '${callee.name}'`, reason ?? "");
  }

  private afterCall(line: Line, code: Code): Code {
    const steps = [...(line.step?.inner[0].steps.values() ?? [])];
    this.context.state = steps.at(-1)?.state ?? this.context.state;
    return this.print(line, code);
  }

  private include(line: Line): Code {
    const { conversion } = this;
    const { step } = line;
    if (line.isTemplate) throw new Inexpressible("it includes a file");
    const reason = step && conversion.expanded.get(step);
    if (step && reason) return this.expand(line, step, "this include", reason);
    const [path, lines, runs] = conversion.files.source(line);
    const [include, isNew] = conversion.files.include(path);
    const code = markerCode(line);
    this.print(line, { ...code, statements: [...code.statements, `.include ${stringLiteral(include.name)}`] });
    if (isNew) {
      const printer = this.another(include.lines);
      this.writeFile(
        lines,
        runs.filter(({ opener }) => opener && !conversion.expanded.has(opener)),
        printer,
        include.written,
      );
      this.context = printer.context;
    }
    const miss = step && runs.length > 1 && new Agreement(conversion).ofRun(step.inner[0], include.written);
    if (step && miss) conversion.expand(step, miss);
    return { ...code, include: path };
  }
}
