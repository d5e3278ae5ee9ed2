// Walks the lines of a file or of a macro, the skipped ones too, and keeps their conditions and loops.
import { macroAsComment, notConverted, valueWritten } from "../../diagnostics/catalogue/convert.js";
import { lineMarkerAt } from "../../expand/line-marker.js";
import { Parameter } from "../../expand/macro.js";
import { Structure } from "../../expand/structure.js";
import { SymbolKind } from "../../syntax/values.js";
import { type Code, plainCode, type Written } from "../code.js";
import { conditionCode, loopCode, markerCode } from "../directives/control.js";
import { attempt, Inexpressible } from "../inexpressible.js";
import { Context, Line } from "../line.js";
import { Agreement } from "../macros/agreement.js";
import { closerOf, Definition } from "../macros/definition.js";
import { placeholder, substituted, withParameters } from "../placeholders.js";
import { filledIn, type SourceLine, textAt } from "../reading/source-line.js";
import { isEvaluated, type Run, type Step } from "../reading/trace.js";
import { comment, type OutputLine } from "./layout.js";
import type { FileWriter, Printer } from "./printer.js";

/** An open IF or WHILE. */
interface Block {
  /** As it was before the block, and as each branch left it. */
  readonly before: Context;
  readonly after: Context[];
  /** The statements that close it. */
  readonly closers: string[];
  readonly loop?: { readonly opener: Step | undefined; readonly outerRuns: readonly Run[] };
}

/** The turns that a loop is given when none of it was assembled. */
const SPARE_TURNS = 256;

class BodyWriter {
  /** Why the first line that any call would assemble cannot be converted. */
  fatal: string | undefined = undefined;
  private readonly blocks: Block[] = [];
  private index = 0;
  private hasEnded = false;

  constructor(
    private readonly source: readonly SourceLine[],
    /** Each time that the present line may have been assembled. The first that was gives its facts. */
    private runs: readonly Run[],
    private readonly printer: Printer,
    private readonly written: Written,
    private readonly definition?: Definition,
  ) {}

  write(): void {
    const { source, printer, definition } = this;
    for (; this.index < source.length; this.index++) {
      const { index } = this;
      const { place, structure } = source[index];
      const step = this.runs.find(({ steps }) => steps.has(index))?.steps.get(index);
      if (lineMarkerAt(place.text, place.at)) this.written.set(index, { code: plainCode(), step });
      else if (this.hasEnded || (!step && !definition && this.runs.length > 0 && this.blocks.length === 0))
        this.asComment(source[index]);
      else {
        const line = this.lineAt(index, step);
        const objection = this.substitution(line, source[index]);
        const code =
          structure === Structure.None && objection
            ? printer.print(line, printer.failed(line, objection))
            : this.convert(line, structure, objection);
        this.written.set(index, { code, step });
        if (this.blocks.length === 0) this.fatal ??= code.failure;
      }
    }
  }

  private asComment(line: SourceLine, printer: Printer = this.printer): void {
    const text = filledIn(line).trimEnd();
    printer.lines.push({
      text: text && comment(text.replace(/^;|^(?=\S)/, (mark) => (mark ? "" : " "))),
      place: line.place,
    });
  }

  private lineAt(index: number, given: Step | undefined): Line {
    const { printer, definition } = this;
    const own = this.source[index];
    const step = given && isEvaluated(given) ? given : undefined;
    if (!definition)
      return new Line(
        printer.conversion,
        printer.context,
        step ? textAt(step.place) : filledIn(own),
        step?.place ?? own.place,
        step,
      );
    const label = placeholder(Parameter.Label);
    const text = definition.textOf(own);
    const unlabelled =
      index === definition.labelLine ? text.replace(label, " ".repeat(own.marks[0].text.length)) : text;
    return new Line(printer.conversion, printer.context, unlabelled, own.place, step, true);
  }

  /** GNU syntax cannot paste a variable's value into a line. */
  private substitution(line: Line, { parts, marks }: SourceLine): Inexpressible | undefined {
    const reason = "GNU syntax cannot paste a variable into a line";
    for (const [order, { text, quoted }] of marks.entries()) {
      const name = parts[2 * order + 1];
      const isVariable =
        !quoted ||
        line.context.locals.has(name) ||
        (line.step?.mentions.get(name) ?? line.symbol(name)).kind === SymbolKind.Variable;
      if (!isVariable || this.definition?.macro.parameters.includes(name)) continue;
      if (!line.step || line.isTemplate) return new Inexpressible(reason);
      line.warn(valueWritten, text, reason);
    }
    return undefined;
  }

  private convert(line: Line, structure: Structure, objection: Inexpressible | undefined): Code {
    const { printer, blocks } = this;
    const block = blocks.at(-1);
    const opcode = line.fields.opcode.toUpperCase();
    const tested = (read: (line: Line) => Code): Code | Inexpressible => objection ?? attempt(() => read(line));
    if (structure === Structure.If) return this.openCondition(line, tested(conditionCode));
    if (structure === Structure.While) return this.openLoop(line, tested(loopCode));
    if (structure === Structure.Macro) return this.define(line);
    if (structure === Structure.Else && block && !block.loop)
      return this.nextBranch(line, block, opcode === "ELIF" ? tested(conditionCode) : undefined);
    if (structure === (block?.loop ? Structure.EndWhile : Structure.EndIf) && block) return this.close(line, block);
    if (structure === Structure.EndMacro && this.definition) return this.marker(line, ".endm");
    if (opcode === "MEXIT" && this.definition && !blocks.some(({ loop }) => loop)) return this.marker(line, ".exitm");
    if (opcode === "END" && block)
      return printer.print(line, printer.failed(line, new Inexpressible("GNU syntax cannot end a file early")));
    this.hasEnded = opcode === "END" && !this.definition;
    return printer.statement(line);
  }

  /** Prints the statements, and returns only what a line that is assembled needs of them. */
  private marker(line: Line, ...statements: string[]): Code {
    const code = markerCode(line);
    this.printer.print(line, { ...code, statements: [...code.statements, ...statements] });
    return code;
  }

  private open(closers: string[], loop?: Block["loop"]): void {
    const { printer } = this;
    this.blocks.push({ before: printer.context, after: [], closers, loop });
    printer.context = printer.context.fork();
  }

  private openCondition(line: Line, test: Code | Inexpressible): Code {
    const { printer } = this;
    const code = test instanceof Inexpressible ? printer.failed(line, test) : test;
    if (this.blocks.length === 0) this.fatal ??= code.failure;
    printer.print(line, code.failure ? { ...code, statements: [...code.statements, ".if 0"] } : code);
    this.open([".endif"]);
    return code;
  }

  private nextBranch(line: Line, block: Block, test: Code | Inexpressible | undefined): Code {
    const { printer } = this;
    block.after.push(printer.context);
    printer.context = block.before.fork();
    if (!test) return this.marker(line, ".else");
    const code = test instanceof Inexpressible ? printer.failed(line, test) : test;
    const [first, more] = code.statements;
    const isPlain = !more && first.startsWith(".if ");
    const statements = code.failure
      ? [".elseif 1", first]
      : isPlain
        ? [first.replace(".if", ".elseif")]
        : [".else", ...code.statements];
    if (!code.failure && !isPlain) block.closers.push(".endif");
    printer.print(line, { ...code, statements });
    return code;
  }

  /** `.rept` needs a count. The `.if` inside it ends the loop, and the one after it tells when the count was too low. */
  private openLoop(line: Line, test: Code | Inexpressible): Code {
    const { printer, source, index } = this;
    const { conversion } = printer;
    const { step } = line;
    const pastes =
      source[index].marks.length > 0 && !line.isTemplate ? "its condition pastes a variable in" : undefined;
    const reason =
      test instanceof Inexpressible
        ? test.reason
        : (pastes ?? (step && !line.isTemplate ? conversion.expanded.get(step) : undefined));
    if (reason || test instanceof Inexpressible) {
      this.index = closerOf(source, index, Structure.EndWhile);
      if (step && !line.isTemplate) return printer.expand(line, step, "this loop", reason ?? "");
      const code = printer.print(line, printer.failed(line, new Inexpressible(reason ?? "")));
      for (const inner of source.slice(index + 1, this.index + 1)) this.asComment(inner);
      return code;
    }
    const turns = (step && conversion.mostTurns(step)) || SPARE_TURNS;
    printer.print(line, { ...test, statements: [`.rept ${turns}`, ...test.statements] });
    const check = [...test.statements, '.error "the loop above needs a higher .rept count"', ".endif"];
    this.open([".endif", ".endr", ...check], { opener: step, outerRuns: this.runs });
    this.runs = this.runs.flatMap(({ steps }) => steps.get(index)?.inner ?? []);
    return test;
  }

  private close(line: Line, { before, after, closers, loop }: Block): Code {
    const { printer, written } = this;
    const contexts = [before, ...after, printer.context];
    this.blocks.pop();
    printer.context = Object.assign(printer.context.fork(), {
      alignment: Math.min(...contexts.map(({ alignment }) => alignment)),
      hasLiterals: contexts.some(({ hasLiterals }) => hasLiterals),
      // A function that begins or ends in one branch only has no name that all can use.
      procedure: contexts.every(({ procedure }) => procedure === before.procedure) ? before.procedure : undefined,
      state: line.state,
    });
    const code = this.marker(line, ...closers);
    if (!loop) return code;
    this.runs = loop.outerRuns;
    written.set(this.index, { code, step: line.step });
    if (this.definition || !loop.opener) return code;
    const miss = new Agreement(printer.conversion).ofLoop(loop.opener, written);
    if (miss) printer.conversion.expand(loop.opener, miss);
    return code;
  }

  private define(line: Line): Code {
    const { printer, source, index } = this;
    const { macros } = printer.conversion;
    const end = closerOf(source, index, Structure.EndMacro);
    const found =
      this.definition || (line.step && !macros.definedBy(line.step))
        ? undefined
        : Definition.at(printer.conversion, source, index);
    const definition = macros.definedBy(line.step) ?? (found && this.rememberSkipped(found));
    this.index = end;
    const reason = definition
      ? (macros.whyDropped(definition) ?? this.macro(line, definition))
      : "it defines a macro inside a macro or a loop";
    if (reason === undefined) return plainCode();
    if (definition) macros.drop(definition, reason);
    if (definition && macros.callsOf(definition.macro.name).length === 0)
      line.warn(macroAsComment, definition.macro.name, reason);
    printer.remark(`Not converted, as ${reason}:`);
    for (const each of source.slice(index, end + 1)) this.asComment(each);
    return { ...plainCode(), failure: definition ? undefined : reason };
  }

  /** Each try at the text reads it anew, and must come to the same definition. */
  private rememberSkipped(found: Definition): Definition {
    const { macros } = this.printer.conversion;
    const known = macros.named(found.macro.name);
    return known?.head[0] === found.head[0] ? known : macros.remember(found);
  }

  /** Writes a definition, or gives the reason why it cannot be one. */
  private macro(line: Line, definition: Definition): string | undefined {
    const { printer } = this;
    const { conversion } = printer;
    const { macro, head, body, names } = definition;
    const runs = line.step ? conversion.macros.callsOf(macro.name) : [];
    const context = new Context(runs[0]?.opener?.state ?? line.state, macro.name);
    context.optionalLabel = placeholder(Parameter.Label);
    const lines: OutputLine[] = [];
    const written: Written = new Map();
    const inner = printer.another(lines, context);
    const { length } = conversion.warnings;
    const writer = new BodyWriter(body, runs, inner, written, definition);
    writer.write();
    const isCaptured = [...written.values()].some(({ code }) =>
      code.statements.some(
        (each) =>
          substituted(
            each,
            names,
            names.map(() => ""),
          ) !== each,
      ),
    );
    const reason = isCaptured ? "an escape in a string would be read as a parameter" : writer.fatal;
    if (reason) {
      conversion.warnings.length = length;
      return reason;
    }
    for (const [at, { code, step }] of written)
      if (code.failure && !step) conversion.warn(notConverted, [code.failure], body[at].place);
    const name = conversion.names.macro(macro.name);
    for (const [at, each] of head.entries()) {
      const own = new Line(
        conversion,
        context,
        filledIn(each).replace(/^\$\w*/, (label) => " ".repeat(label.length)),
        each.place,
        undefined,
      );
      if (at === head.length - 1)
        printer.print(
          new Line(
            conversion,
            context,
            `${line.text.slice(0, line.fields.opcodeEnd)}${own.text.slice(own.fields.end)}`,
            each.place,
            undefined,
          ),
          plainCode(`.macro ${name} ${definition.parameterList}`.trim()),
        );
      else if (own.fields.comment !== undefined) printer.print(own, plainCode());
    }
    for (const { text, place } of lines) printer.lines.push({ text: withParameters(text, names), place });
    if (conversion.macros.named(macro.name) === definition)
      conversion.macros.keep(macro.name, written, inner.context.hasLiterals);
    return undefined;
  }
}

export const writeFile: FileWriter = (lines, runs, printer, written) =>
  new BodyWriter(lines, runs, printer, written).write();
