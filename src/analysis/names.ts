// What each name in the text stands for, and where else it stands.
import { NamedDirective } from "../assemble/directives/table.js";
import { MacroCall } from "../assemble/opcodes.js";
import { lineBounds, type Place, readable } from "../diagnostics/place.js";
import type { Macro } from "../expand/macro.js";
import { Char, isDigit } from "../syntax/characters.js";
import type { Sym, Value } from "../syntax/values.js";
import type { Analysis } from "./analysis.js";
import type { Sighting } from "./recorder.js";
import { covers, keyOf, type Position, type Span } from "./texts.js";
import { type Token, tokensOf } from "./tokens.js";
import { WordFinder, wordsOf } from "./words.js";

export interface Entity {
  readonly kind: "symbol" | "variable" | "local label" | "macro" | "parameter" | "file";
  readonly name: string;
  readonly symbol?: Sym;
  readonly macro?: Macro;
  /** For a name that substitution put together, the line that did so. */
  definition?: Span;
  readonly mentions: Mention[];
}

export interface Mention extends Span {
  readonly entity: Entity;
  /** A variable's value, when the line was first read. */
  readonly value: Value | undefined;
}

type Traits = Pick<Entity, "kind" | "name" | "symbol" | "macro">;

export class Names {
  /** A symbol's key is its name. The other kinds have keys that no name can be. */
  private readonly entities = new Map<string, Entity>();
  private readonly mentions = new Map<string, Mention>();
  /** The lines that declare local variables. */
  private readonly localLines = new Set<string>();
  private readonly finder: WordFinder;

  constructor(readonly analysis: Analysis) {
    this.finder = new WordFinder(analysis);
    const { record, translation, texts } = analysis;
    const macros = [...(translation.assembled?.opcodes.macros.values() ?? [])];
    for (const macro of macros) this.addMacro(macro);
    for (const row of record.rows) {
      const { meaning } = row;
      if (meaning instanceof MacroCall) this.mention(this.macroNamed(meaning.macro.name), row);
      else if (meaning instanceof NamedDirective && meaning.name.startsWith("LCL"))
        this.localLines.add(`${row.line}:${row.origin.file}`);
    }
    for (const sighting of record.sightings) this.addSighting(sighting);
    for (const [row, path] of record.included) this.addFile(row, texts.nameOf(path));
    for (const file of texts.files) this.addUnread(file, macros);
  }

  get all(): Entity[] {
    return [...this.entities.values()];
  }

  symbolNamed(name: string): Entity | undefined {
    return this.entities.get(name);
  }

  macroNamed(name: string): Entity | undefined {
    return this.entities.get(`;macro ${name}`);
  }

  /** Of two names that touch, such as `a$b`, the later one. */
  at(position: Position): Mention | undefined {
    return [...this.mentions.values()].filter((span) => covers(span, position)).sort((a, b) => b.start - a.start)[0];
  }

  private entity(key: string, traits: Traits): Entity {
    const entity = this.entities.get(key) ?? { ...traits, mentions: [] };
    this.entities.set(key, entity);
    return entity;
  }

  private add(entity: Entity, span: Span, value?: Value): void {
    if (this.mentions.has(keyOf(span))) return;
    const mention = { ...span, entity, value };
    this.mentions.set(keyOf(span), mention);
    entity.mentions.push(mention);
  }

  private mention(entity: Entity | undefined, place: Place, defines = false, value?: Value): Span | undefined {
    if (!entity) return undefined;
    const spans = this.finder.spansOf(entity.name, place, entity.kind === "macro");
    for (const span of spans) this.add(entity, span, value);
    if (!defines) return spans[0];
    let outermost = place;
    while (outermost.origin.macro !== undefined && outermost.origin.caller) outermost = outermost.origin.caller;
    entity.definition = spans[0] ?? this.analysis.texts.statement(this.analysis.fileOf(outermost), outermost.line);
    return spans[0];
  }

  private addMacro(macro: Macro): void {
    const { name, place, parameters } = macro;
    this.mention(this.entity(`;macro ${name}`, { kind: "macro", name: readable(name), macro }), place, true);
    const [file, { line }] = [this.analysis.fileOf(place), place];
    for (const { kind, text: word, start, end } of wordsOf(this.analysis.texts.line(file, line))) {
      if (kind !== "substitution" || !parameters.includes(word)) continue;
      const parameter = this.entity(`;${name} $${word}`, { kind: "parameter", name: word, macro });
      parameter.definition = { file, line, start, end };
    }
  }

  private addSighting(sighting: Sighting): void {
    const { symbol, variable, defines, text, at } = sighting;
    const name = symbol.shownName;
    if (isDigit(text[at]) && text[at - 1] !== Char.Bar) this.addLocalLabel(sighting);
    else if (variable) {
      const { origin, line, value } = variable;
      const key = this.localLines.has(`${line}:${origin?.file}`) ? `;${origin?.macro} ${name}` : name;
      this.mention(this.entity(key, { kind: "variable", name, symbol }), sighting, defines, value);
    } else this.mention(this.entity(name, { kind: "symbol", name, symbol }), sighting, defines);
  }

  /** Each reference has a symbol of its own; they are one label when one line defines them. */
  private addLocalLabel(sighting: Sighting): void {
    const { symbol, text, at, defines } = sighting;
    const [, name, routine] = /^(\d+)(\w*)/.exec(readable(text.subarray(at, lineBounds(text, at)[1]))) ?? [];
    if (!symbol.origin) return;
    const entity = this.entity(`;${symbol.line}:${symbol.origin.file}`, { kind: "local label", name, symbol });
    const span = this.mention(entity, sighting, defines);
    const owner = this.symbolNamed(routine);
    if (span && owner && this.analysis.texts.line(span.file, span.line).startsWith(routine, span.end))
      this.add(owner, { ...span, start: span.end, end: span.end + routine.length });
  }

  private addFile(get: Place, name: string): void {
    const file = this.analysis.fileOf(get);
    const token = tokensOf(this.analysis.texts.line(file, get.line)).find(({ kind }) => kind === "string");
    const entity = this.entity(`;file ${name}`, { kind: "file", name });
    entity.definition = { file: name, line: 1, start: 0, end: 0 };
    if (token) this.add(entity, { file, line: get.line, start: token.start, end: token.end });
  }

  /** In skipped branches, faulty lines and macros, a word is taken for whatever has its name. */
  private addUnread(file: string, macros: readonly Macro[]): void {
    const { analysis } = this;
    const rows = analysis.rowsIn(file);
    const owners: Macro[] = [];
    for (const macro of macros.filter(({ place }) => analysis.fileOf(place) === file))
      for (let { line } = macro.place; line <= (macro.body.at(-1)?.line ?? 0); line++) owners[line] ??= macro;
    for (const [index, text] of analysis.texts.lines(file).entries()) {
      const line = index + 1;
      const [row] = rows.get(line) ?? [];
      const isPartlyRead = row?.failed || row?.text !== row?.origin.bytes || analysis.record.isTruncated;
      if (row && !isPartlyRead && !owners[line]) continue;
      for (const word of wordsOf(text)) {
        const entity = this.guess(word, owners[line]);
        if (entity) this.add(entity, { file, line, start: word.start, end: word.end });
      }
    }
  }

  private guess({ kind, text: name }: Token, owner: Macro | undefined): Entity | undefined {
    if (kind === "opcode") return this.macroNamed(name);
    const symbol = this.entities.get(`;${owner?.name} ${name}`) ?? this.symbolNamed(name);
    if (kind === "label" || kind === "name") return symbol;
    if (kind !== "substitution") return undefined;
    return this.entities.get(`;${owner?.name} $${name}`) ?? (symbol?.kind === "variable" ? symbol : undefined);
  }
}
