import type { Written } from "../code.js";
import type { Conversion } from "../conversion.js";
import type { Run, Step } from "../reading/trace.js";
import { Definition } from "./definition.js";

/** Which macros stay macros. */
export class Macros {
  private readonly definitions = new Map<string, Definition>();
  private readonly definers = new Map<Step, Definition>();
  private readonly calls = new Map<string, Run[]>();
  /** Those that are written as comments, with the reason. */
  private readonly dropped = new Map<Definition, string>();
  /** In the present try at the text: the bodies so far, and why each macro's first call was expanded unless one was kept. */
  readonly bodies = new Map<string, Written>();
  private readonly verdicts = new Map<string, string | undefined>();
  private readonly withLiterals = new Set<string>();
  private hasWaited = false;

  constructor(private readonly conversion: Conversion) {
    const { recorder, files } = conversion;
    for (const run of recorder.runs)
      if (run.kind === "macro")
        this.calls
          .set(run.name, this.calls.get(run.name) ?? [])
          .get(run.name)
          ?.push(run);
    for (const step of recorder.steps) {
      const { directive, run, index } = step;
      if (directive !== "MACRO" || run.kind !== "file" || !run.bytes) continue;
      const definition = Definition.at(conversion, files.linesOf(run.name, run.bytes), index);
      if (definition) this.definers.set(step, this.remember(definition));
    }
  }

  definedBy(step: Step | undefined): Definition | undefined {
    return step && this.definers.get(step);
  }

  /** One that was assembled comes before one of the same name in a skipped branch. */
  remember(definition: Definition): Definition {
    if (!this.definitions.has(definition.macro.name)) this.definitions.set(definition.macro.name, definition);
    return definition;
  }

  named(name: string): Definition | undefined {
    return this.definitions.get(name);
  }

  callsOf(name: string): readonly Run[] {
    return this.calls.get(name) ?? [];
  }

  whyDropped(definition: Definition): string | undefined {
    return this.dropped.get(definition);
  }

  drop(definition: Definition, reason: string): void {
    if (this.dropped.has(definition) || this.named(definition.macro.name) !== definition) return;
    this.dropped.set(definition, reason);
    this.conversion.changed = true;
  }

  /** With no reason, the call was kept. */
  noteCall(name: string, reason?: string): void {
    if (reason === undefined || !this.verdicts.has(name)) this.verdicts.set(name, reason);
  }

  keep(name: string, body: Written, hasLiterals: boolean): void {
    this.bodies.set(name, body);
    if (hasLiterals) this.withLiterals.add(name);
  }

  hasLiterals(name: string): boolean {
    return this.withLiterals.has(name);
  }

  reset(): void {
    this.bodies.clear();
    this.verdicts.clear();
  }

  /** A body that served none of its calls is not to be trusted. The first try lacks facts about later lines, and does not count. */
  dropUseless(): void {
    for (const [name, reason] of this.verdicts) {
      const definition = this.named(name);
      if (reason === undefined || !definition || this.dropped.has(definition)) continue;
      if (this.hasWaited) this.drop(definition, reason);
      this.conversion.changed = true;
    }
    this.hasWaited = true;
  }
}
