// What a converted source needs before its first line and after its last.
import { State } from "../isa/mnemonic.js";
import { SymbolKind } from "../syntax/values.js";
import type { Conversion } from "./conversion.js";
import { hex, numberTerm } from "./expressions/term.js";
import { targetDirectives } from "./target.js";

/** A comment, then statements. */
export type Paragraph = readonly [comment: string, ...statements: string[]];

export class Preamble {
  private readonly builtIns = new Map<string, number>();
  private readonly absolutes = new Set<number>();
  private readonly used = new Set<"check" | "field" | "codeSize" | "zeros">();
  /** The checks that wait for the end of the source. */
  readonly lastChecks = new Set<string>();

  constructor(private readonly conversion: Conversion) {}

  /** Forgets what only an earlier try at the text may have needed. */
  reset(): void {
    this.builtIns.clear();
    this.absolutes.clear();
    this.lastChecks.clear();
    for (const name of this.used) if (name !== "codeSize") this.used.delete(name);
  }

  builtIn(name: string, value: number): string {
    const spelling = this.conversion.names.own(name);
    this.builtIns.set(spelling, value);
    return spelling;
  }

  codeSize(): string {
    this.conversion.changed ||= !this.used.has("codeSize");
    this.used.add("codeSize");
    return this.conversion.names.own("CODESIZE");
  }

  /** The statements that enter a state. */
  enter(state: State): string[] {
    const size = this.used.has("codeSize") ? [`.set ${this.codeSize()}, ${state === State.Arm ? 32 : 16}`] : [];
    return [state === State.Arm ? ".arm" : ".thumb", ...size];
  }

  /** The fill value that pads code with zeros. */
  zeros(): string {
    this.used.add("zeros");
    return this.conversion.names.own("ZEROS");
  }

  mapCounter(): string {
    this.used.add("field");
    return this.conversion.names.own("MAP_POSITION");
  }

  macro(name: "check" | "field"): string {
    this.used.add(name);
    return this.conversion.names.macro(`|${name}`);
  }

  /** A name for an address that a branch gives as a number, which llvm-mc would take for a distance. */
  absolute(address: number): string {
    this.absolutes.add(address);
    return `absolute_${(address >>> 0).toString(16)}`;
  }

  opening(): Paragraph[] {
    const { settings, names } = this.conversion;
    const [target, state] = [targetDirectives(settings), this.enter(settings.initialState)];
    // clang warns of a processor that lacks the present state.
    const setting = settings.target.has("classic") ? [...target, ...state] : [...state, ...target];
    const predefines = this.predefines();
    const paragraphs: Paragraph[] = [
      ["", ".syntax unified", ...setting, ...this.frames()],
      ["The C preprocessor must leave these names alone.", ...names.compilerMacros().map((name) => `#undef ${name}`)],
      ["The variables that the options gave. --defsym overrides them.", ...predefines],
      ["armasm's built-in variables", ...[...this.builtIns].map(([name, value]) => `.set ${name}, ${value}`)],
    ];
    if (this.used.has("zeros"))
      paragraphs.push([
        "Only its low byte counts. Given a plain 0, llvm-mc pads code with NOPs.",
        `.equ ${this.zeros()}, 0x100`,
      ]);
    if (this.used.has("check")) {
      paragraphs.push([
        "Like .if with .error, for a condition on addresses. When it fails, .org moves backwards.",
        `.macro ${this.macro("check")} condition`,
        ".set .Lfailed\\@, (\\condition) == 0",
        ".org . + .Lfailed\\@",
        ".endm",
      ]);
    }
    if (this.used.has("field")) {
      const position = this.mapCounter();
      paragraphs.push([
        "Names the next field of a storage map.",
        `.set ${position}, 0`,
        `.macro ${this.macro("field")} name, size`,
        ".ifnb \\name",
        `.equ \\name, ${position}`,
        ".endif",
        `.set ${position}, (${position} + (\\size)) & 0xFFFFFFFF`,
        ".endm",
      ]);
    }
    return paragraphs.filter((paragraph) => paragraph.length > 1);
  }

  closing(): string[] {
    const absolutes = [...this.absolutes].flatMap((address) => {
      const name = this.absolute(address);
      return [`.weak ${name}`, `.type ${name}, %function`, `.set ${name}, ${hex(address)}`];
    });
    return [...[...this.lastChecks].map((name) => `${this.macro("check")} ${name}`), ...absolutes];
  }

  private frames(): string[] {
    return this.conversion.assembly.procedures.some(({ steps }) => steps.length > 0)
      ? [".cfi_sections .debug_frame"]
      : [];
  }

  private predefines(): string[] {
    const { settings, recorder, assembly, names } = this.conversion;
    return settings.predefines.flatMap(({ name }) => {
      const symbol = assembly.symbols.named(name.replaceAll("|", ""));
      const value = recorder.predefined.get(symbol);
      if (symbol.kind !== SymbolKind.Variable || typeof value === "string") return [];
      const spelling = names.symbol(symbol.name);
      return [`.ifndef ${spelling}`, `.set ${spelling}, ${numberTerm(Number(value)).text}`, ".endif"];
    });
  }
}
