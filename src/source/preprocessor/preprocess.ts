// Written by hand: the assembler loads no package, and a preprocessor made for C would trip over armasm's columns
// and comments.
import { headerIncludesItself, includeInCall, preprocessorNesting } from "../../diagnostics/catalogue/preprocessor.js";
import { FatalFault, Fault } from "../../diagnostics/fault.js";
import type { Place } from "../../diagnostics/place.js";
import type { SourceText } from "../decode.js";
import type { FileSearch } from "../search.js";
import { Budget, DEEPEST_NESTING } from "./budget.js";
import { Conditionals } from "./conditionals.js";
import type { Macros } from "./definition.js";
import { type DirectiveContext, obey } from "./directives.js";
import { expand, type FollowingLines } from "./expander.js";
import { Headers } from "./headers.js";
import { Output } from "./output.js";
import { Reader } from "./reader.js";
import { SplicedFile } from "./spliced-file.js";
import { isSolid, type Token } from "./tokens.js";

export interface PreprocessorOptions {
  /** In command-line order. A `define` is `NAME`, `NAME=body` or `F(a)=body`. */
  readonly macros: readonly ({ define: string } | { undefine: string })[];
  /** Takes every error and warning after which reading goes on. */
  readonly warn: (fault: Fault) => void;
}

/** Returns assembler source with `# 12 "file"` markers. Throws only a FatalFault. */
export function preprocess(
  path: string,
  source: SourceText,
  search: FileSearch,
  options: PreprocessorOptions,
): Uint8Array {
  const preprocessor = new Preprocessor(path, search, options.warn);
  for (const option of options.macros) preprocessor.read(asDirective(option));
  preprocessor.read(preprocessor.headers.add(path, source));
  return preprocessor.output.bytes();
}

/** Each option is a file of its own, so that a stray backslash or comment in one cannot swallow the next. */
function asDirective(option: PreprocessorOptions["macros"][number]): SplicedFile {
  const line =
    "undefine" in option
      ? `#undef ${option.undefine}`
      : `#define ${option.define.includes("=") ? option.define.replace("=", " ") : `${option.define} 1`}`;
  return new SplicedFile("<command line>", new TextEncoder().encode(`${line.replace(/[\r\n]/g, " ")}\n`));
}

/** What these cost, against the plain copying of a token. */
const INCLUDE_COST = 30;
const FAULT_COST = 100;

interface OpenFile {
  readonly reader: Reader;
  readonly conditionals: Conditionals;
}

/** Walks through the files, obeying directives and expanding the lines between them. */
class Preprocessor implements DirectiveContext {
  readonly macros: Macros = new Map();
  readonly budget = new Budget(() => this.reader.place());
  readonly headers: Headers;
  readonly output: Output;
  private readonly open: OpenFile[] = [];
  private readonly includedForGood = new Set<SplicedFile>();
  /** True while a line is being expanded, when any further line is read for a macro's arguments. */
  private inCall = false;

  constructor(
    path: string,
    search: FileSearch,
    private readonly report: (fault: Fault) => void,
  ) {
    this.headers = new Headers(search, this.budget);
    this.output = new Output(path, this.budget);
  }

  get reader(): Reader {
    return this.open[this.open.length - 1].reader;
  }

  get conditionals(): Conditionals {
    return this.open[this.open.length - 1].conditionals;
  }

  readonly warn = (fault: Fault): void => {
    this.report(fault);
    this.budget.spend(FAULT_COST);
  };

  placeOf(token: Token): Place {
    return this.reader.place(token.at);
  }

  read(file: SplicedFile): void {
    const followingLines: FollowingLines = {
      startWithBracket: () => this.reader.bracketFollows(),
      next: () => this.nextSourceLine(),
    };
    this.enter(file, undefined);
    while (this.open.length > 0) {
      const tokens = this.nextSourceLine();
      if (!tokens) {
        this.leave();
        continue;
      }
      const place = this.reader.place(tokens.find(isSolid)?.at);
      this.inCall = true;
      this.output.writeLine(expand(tokens, this, { followingLines }), place);
      this.inCall = false;
    }
  }

  include(name: string, from: string, place: Place): void {
    if (this.inCall) throw new Fault(includeInCall, [], { place });
    this.budget.spend(INCLUDE_COST);
    const file = this.headers.find(name, from, place);
    if (this.includedForGood.has(file)) return;
    if (this.open.length > DEEPEST_NESTING) {
      throw this.open.some(({ reader }) => reader.file === file)
        ? new FatalFault(headerIncludesItself, [file.path], { place })
        : new FatalFault(preprocessorNesting, ["#include files", DEEPEST_NESTING], { place });
    }
    this.enter(file, place);
  }

  neverIncludeAgain(): void {
    this.includedForGood.add(this.reader.file);
  }

  private enter(file: SplicedFile, caller: Place | undefined): void {
    this.open.push({ reader: new Reader(file, caller, this.budget, this.warn), conditionals: new Conditionals() });
  }

  private leave(): void {
    for (const fault of this.conditionals.unclosed()) this.warn(fault);
    this.open.pop();
  }

  /** Obeys directives up to the next line for the assembler. Undefined at the end of the innermost file. */
  private nextSourceLine(): Token[] | undefined {
    for (;;) {
      if (!this.inCall) this.budget.startLine();
      const line = this.reader.readLine();
      if (!line) return undefined;
      if (line.directive) this.obey(line.directive, line.tokens);
      else if (!this.conditionals.skipping) return line.tokens;
    }
  }

  private obey(name: Token, tokens: readonly Token[]): void {
    try {
      obey(name, tokens, this);
    } catch (problem) {
      if (!(problem instanceof Fault) || problem instanceof FatalFault) throw problem;
      this.warn(problem);
    }
  }
}
