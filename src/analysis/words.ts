// Finds names in the text as it is written, which substitution or the C preprocessor may have changed since.
import { lineBounds, type Place, readable } from "../diagnostics/place.js";
import type { Analysis } from "./analysis.js";
import type { Span } from "./texts.js";
import { type Token, type TokenKind, tokensOf } from "./tokens.js";

/** Which part of each kind of token is a name. In a string, only what follows a dollar is. */
const NAME_IN: Partial<Record<TokenKind, RegExp>> = {
  label: /[^|]+/g,
  opcode: /[^|]+/g,
  name: /[^|]+/g,
  substitution: /\w+/g,
  local: /(?<=^%?[A-Z]*)\d+/gi,
  string: /(?<=\$)[A-Za-z_]\w*/g,
};

/** Substitution joins such a word to its neighbour, so that it is no name by itself. */
function isFragment(line: string, { start, end }: Token): boolean {
  return line[end] === "$" || (line[start - 1] === "." && /\$\w+\.$/.test(line.slice(Math.max(start - 80, 0), start)));
}

/** The names on a line, without their bars, dollars and percent signs. */
export function wordsOf(line: string): Token[] {
  return tokensOf(line).flatMap((token) => {
    const kind = token.kind === "string" ? "substitution" : token.kind;
    const pattern = NAME_IN[token.kind];
    if (!pattern || (kind !== "substitution" && isFragment(line, token))) return [];
    return [...token.text.matchAll(pattern)].map(({ 0: text, index }) => {
      const start = token.start + index;
      return { kind, text, start, end: start + text.length };
    });
  });
}

/** A macro's argument may stand in quotes. */
function quotedWordsOf(line: string): Token[] {
  const strings = tokensOf(line).filter(({ kind }) => kind === "string");
  return strings.flatMap(({ text, start }) => wordsOf(" . ".padEnd(start + 1) + text.slice(1, -1)));
}

type Search = (line: string) => Token[];

/** Finds where a name that the assembler read is written: on its line, or in the calls whose arguments brought it. */
export class WordFinder {
  /** Deep recursion asks of the same few lines and calls again and again. */
  private readonly words = new Map<string, Token[]>();
  private readonly alongCalls = new Map<Place, Map<string, Span[]>>();

  constructor(private readonly analysis: Analysis) {}

  spansOf(name: string, place: Place, mayBeOpcode: boolean): Span[] {
    const { text, at } = place;
    if (text === place.origin.bytes) {
      const before = readable(text.subarray(lineBounds(text, at)[0], at));
      if (this.textOf(place).startsWith(before + name)) return [this.span(place, before.length, name)];
    }
    const found = this.along(place, name, mayBeOpcode, wordsOf);
    return found.length > 0 ? found : this.along(place, name, mayBeOpcode, quotedWordsOf);
  }

  private textOf(place: Place): string {
    return this.analysis.texts.line(this.analysis.fileOf(place), place.line);
  }

  private span(place: Place, start: number, name: string): Span {
    return { file: this.analysis.fileOf(place), line: place.line, start, end: start + name.length };
  }

  private along(place: Place, name: string, mayBeOpcode: boolean, search: Search): Span[] {
    const [line, isPlain] = [this.textOf(place), search === wordsOf];
    const words = (isPlain && this.words.get(line)) || search(line);
    if (isPlain) this.words.set(line, words);
    const here = words
      .filter(({ kind, text }) => text === name && kind !== "substitution" && (mayBeOpcode || kind !== "opcode"))
      .map(({ start }) => this.span(place, start, name));
    const { macro, caller, bytes } = place.origin;
    if (macro === undefined || !caller || place.text === bytes) return here;
    const known = this.alongCalls.get(caller) ?? new Map<string, Span[]>();
    const question = `${mayBeOpcode} ${isPlain} ${name}`;
    const outer = known.get(question) ?? this.along(caller, name, mayBeOpcode, search);
    this.alongCalls.set(caller, known.set(question, outer));
    return [...here, ...outer.filter(({ file, line }) => line !== place.line || file !== here[0]?.file)];
  }
}
