// A macro's body, a loop's, and a file that is included twice are each written once, and assembled many times.
// This holds what was written, with the arguments filled in, against what each of those times needs.
import { Parameter } from "../../expand/macro.js";
import type { Call, Code, Written } from "../code.js";
import type { Conversion } from "../conversion.js";
import { conditionCode, loopCode, markerCode } from "../directives/control.js";
import { attempt, Inexpressible } from "../inexpressible.js";
import { Context, Line } from "../line.js";
import { PLACEHOLDERS } from "../placeholders.js";
import { Fields, textAt } from "../reading/source-line.js";
import { isEvaluated, type Run, type Step } from "../reading/trace.js";
import { convertStatement, labelStatements } from "../statement.js";
import { canonical } from "./canonical.js";

const CONVERSIONS: Readonly<Record<string, ((line: Line) => Code) | undefined>> = {
  IF: conditionCode,
  ELIF: conditionCode,
  WHILE: loopCode,
  ELSE: markerCode,
  ENDIF: markerCode,
  WEND: markerCode,
  MEND: markerCode,
  MEXIT: markerCode,
  GET: markerCode,
  INCLUDE: markerCode,
  MACRO: markerCode,
};

function filled(text: string, args: readonly string[]): string {
  return text.replace(PLACEHOLDERS, (whole, index) => args[Number(index)] ?? whole);
}

function hasMask(statement: string): boolean {
  return statement.includes("& 0xFFFFFFFF");
}

/** llvm-mc nests 20 macros and loops, and the innermost may be one of the preamble. */
const DEEPEST = 19;

/** Each method gives the reason why the written lines will not do, or undefined if they will. */
export class Agreement {
  /** The macros whose bodies served. */
  private readonly served = new Set<string>();
  private depth = 0;

  constructor(private readonly conversion: Conversion) {}

  ofCall(run: Run, call: Call): string | undefined {
    const reason = this.conversion.quietly(() => this.call(run, call));
    if (!reason) for (const name of this.served) this.conversion.macros.noteCall(name);
    return reason;
  }

  ofRun(run: Run, written: Written): string | undefined {
    return this.conversion.quietly(() => this.run(run, written, undefined, undefined));
  }

  ofLoop(opener: Step, written: Written): string | undefined {
    return this.conversion.quietly(() => this.loop(opener, written, undefined));
  }

  private call(run: Run, { macro, args }: Call): string | undefined {
    const { macros } = this.conversion;
    const body = macros.bodies.get(macro);
    if (!body || run.name !== macro) return "its definition is not written as a macro";
    this.served.add(macro);
    return this.run(run, body, args, macros.named(macro)?.labelLine);
  }

  private run(
    run: Run,
    written: Written,
    args: readonly string[] | undefined,
    labelLine: number | undefined,
  ): string | undefined {
    if (this.depth === DEEPEST) return "llvm-mc cannot nest macros so deeply";
    this.depth++;
    const reason = this.steps(run, written, args, labelLine);
    this.depth--;
    return reason;
  }

  private steps(
    run: Run,
    written: Written,
    args: readonly string[] | undefined,
    labelLine: number | undefined,
  ): string | undefined {
    for (const [index, step] of run.steps) {
      const own = written.get(index);
      if (!own) return `line ${step.place.line} is not written`;
      const isOwn = !args && own.step === step;
      const reason = isOwn
        ? undefined
        : (own.code.failure ?? this.step(step, own.code, args ?? [], index === labelLine));
      if (reason) return reason;
      const loopReason = step.directive === "WHILE" ? this.loop(step, written, args) : undefined;
      if (loopReason) return loopReason;
    }
    return undefined;
  }

  private loop(opener: Step, written: Written, args: readonly string[] | undefined): string | undefined {
    const code = written.get(opener.index)?.code;
    if (!code || code.failure) return undefined;
    const retests = this.conversion.retests.get(opener) ?? [];
    for (const [index, turn] of opener.inner.entries()) {
      const retest: Step | undefined = retests[index];
      const reason = this.run(turn, written, args, undefined) ?? (retest && this.step(retest, code, args ?? [], false));
      if (reason) return reason;
    }
    return undefined;
  }

  private step(step: Step, code: Code, args: readonly string[], dropsLabel: boolean): string | undefined {
    const { conversion } = this;
    if (!isEvaluated(step)) return undefined;
    const text = textAt(step.place);
    const labelEnd = dropsLabel ? new Fields(text, true).labelEnd : 0;
    const line = new Line(
      conversion,
      new Context(step.state),
      " ".repeat(labelEnd) + text.slice(labelEnd),
      step.place,
      step,
    );
    line.context.isCode = conversion.holdsCode(step.area);
    const [inner] = step.inner;
    const written = code.statements.map((statement) => filled(statement, args));
    const differs = `line ${step.place.line} comes to something else here`;
    if (inner?.kind === "macro") {
      if (!code.call) return differs;
      const definition = conversion.macros.named(inner.name);
      const labelled = definition?.macro.parameters[Parameter.Label]
        ? inner.steps.get(definition.labelLine ?? -1)
        : step;
      const labels = !labelled || dropsLabel ? [] : labelStatements(conversion.lineOf(labelled));
      if (
        canonical(written.slice(0, -1)) !== canonical(labels) ||
        (labelled?.label?.offset ?? step.start) !== step.start
      )
        return differs;
      return this.call(inner, { macro: code.call.macro, args: code.call.args.map((each) => filled(each, args)) });
    }
    const needed = attempt(() => (CONVERSIONS[step.directive] ?? convertStatement)(line));
    if (needed instanceof Inexpressible) return needed.reason;
    if (needed.padding.some((each) => each.startsWith(".space"))) return differs;
    if (canonical(needed.statements) !== canonical(written)) {
      // The next try at the text will tell whether the masks were all that differed.
      const mayAgree = [...needed.statements, ...written].some(hasMask) && conversion.generalise(step);
      return mayAgree ? undefined : differs;
    }
    if (inner?.kind !== "file") return undefined;
    const body = conversion.files.bodyOf(inner.name);
    return body && code.include === inner.name ? this.run(inner, body, undefined, undefined) : differs;
  }
}
