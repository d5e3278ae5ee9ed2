import { builtInValue } from "../assemble/built-ins.js";
import { renamed } from "../diagnostics/catalogue/convert.js";
import type { Message } from "../diagnostics/message.js";
import type { Place } from "../diagnostics/place.js";
import { State } from "../isa/mnemonic.js";
import type { Relocation } from "../object/model.js";
import { Char } from "../syntax/characters.js";
import type { Cursor } from "../syntax/cursor.js";
import { Address, type Sym, SymbolKind, type Value } from "../syntax/values.js";
import type { Conversion } from "./conversion.js";
import { atom, type Term } from "./expressions/term.js";
import type { Test } from "./expressions/tests.js";
import { type Node, type Surroundings, TreeReader } from "./expressions/tree.js";
import { hasPlaceholder } from "./placeholders.js";
import { cursorOver, Fields } from "./reading/source-line.js";
import { outsideLoops, type Run, type Step } from "./reading/trace.js";

/** What the lines before have set up. It stands in for the facts that a line lacks when it was never assembled. */
export class Context {
  isCode = true;
  /** What the location is sure to be a multiple of. */
  alignment = 4;
  procedure: string | undefined = undefined;
  /** The parameter that stands for the label of a call, which may have none. */
  optionalLabel: string | undefined = undefined;
  /** The local labels so far. */
  readonly numbers = new Set<number>();
  readonly locals = new Map<string, { readonly spelling: string; readonly isText: boolean }>();
  /** How many places of a written IT block are still free. */
  itPlaces = 0;
  /** A literal may be waiting for its pool. */
  hasLiterals = false;

  constructor(
    public state: State,
    /** The macro whose definition is being written. */
    readonly macro?: string,
  ) {}

  /** For a branch of an IF, whose lines must not bear on the other branches. */
  fork(): Context {
    return Object.assign(new Context(this.state), this);
  }
}

/** A local variable is a symbol of the whole file in GNU syntax, so that it takes its macro's name. */
export function localName(macro: string, name: string, depth = 0): string {
  return `.L${macro}_${name}${depth ? `_${depth}` : ""}`.replace(/[^\w.]/g, "_");
}

function recursionOf(call: Run): number {
  let depth = 0;
  for (let run = call.opener?.run; run; run = run.opener?.run)
    depth += Number(run.kind === "macro" && run.name === call.name);
  return depth;
}

/** A line that is being converted: its text, the facts of one time that it was assembled, and what it needs around it. */
export class Line implements Surroundings {
  readonly fields: Fields;
  readonly text: string;
  readonly cursor: Cursor;
  readonly escapes: boolean;
  /** Statements that go before the line's label. */
  readonly before: string[] = [];
  /** The padding that armasm adds unasked. It goes first of all. */
  readonly padding: string[] = [];
  /** The result no longer shows what was meant, so that its comment quotes the source. */
  quotesSource = false;
  /** Where a directive's next item goes. Data directives keep it up to date. */
  itemOffset: number | undefined = undefined;
  private flags = 0;

  constructor(
    readonly conversion: Conversion,
    readonly context: Context,
    text: string,
    readonly place: Place,
    readonly step: Step | undefined,
    /** It is a line of a macro's definition, and must serve for any call. */
    readonly isTemplate = false,
  ) {
    this.escapes = conversion.settings.escapes;
    this.fields = new Fields(text, this.escapes);
    this.text = this.fields.text;
    this.cursor = cursorOver(this.text);
    this.cursor.at = this.fields.operandsAt;
  }

  get state(): State {
    return this.step?.state ?? this.context.state;
  }

  get isInMacro(): boolean {
    return this.isTemplate || (this.step !== undefined && outsideLoops(this.step.run).kind === "macro");
  }

  get startsWithIt(): boolean {
    const { state, placed = [], start = 0 } = this.step ?? {};
    return state !== State.Arm && placed.length > 0 && placed[0].offset > start + 1;
  }

  /** The label's name in GNU syntax, or "". */
  get label(): string {
    const { label, isLocalLabel } = this.fields;
    return isLocalLabel || label === "" ? label : this.spell(label);
  }

  /** Reads the items of a list. */
  items<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.cursor.take(Char.Comma)) items.push(read());
    return items;
  }

  /** The relocations that this line asks for at an offset of its area. */
  relocationsAt(offset: number): Relocation[] {
    const { step, conversion } = this;
    const isOwn = ({ place }: Relocation): boolean =>
      place?.line === step?.place.line && place?.origin === step?.place.origin;
    return step ? conversion.relocationsAt(step.area, offset).filter(isOwn) : [];
  }

  expression(): Node {
    return new TreeReader(this).read();
  }

  name(): string {
    this.cursor.expectName("a name");
    return this.cursor.name();
  }

  warn(message: Message, ...args: string[]): void {
    const { place, isTemplate, fields } = this;
    this.conversion.warn(message, args, { ...place, at: place.at + (isTemplate ? 0 : fields.opcodeAt) });
  }

  /** Call where a name is defined. */
  noteRenaming(name: string): void {
    const reason = name === "" || hasPlaceholder(name) ? undefined : this.conversion.names.objection(name);
    if (reason) this.warn(renamed, "the symbol", name, this.spell(name), reason);
  }

  /** Puts the result of a test in a symbol, for an expression to use. */
  flag([holds]: Test): Term {
    const name = `.Ltest${++this.flags}`;
    this.before.push(`.set ${name}, 0`, holds, `.set ${name}, 1`, ".endif");
    return atom(name);
  }

  spell(name: string): string {
    const owner = this.step?.mentions.get(name)?.owner;
    if (owner) return localName(owner.name, name, this.isTemplate ? 0 : recursionOf(owner));
    return this.context.locals.get(name)?.spelling ?? this.conversion.names.symbol(name);
  }

  symbol(name: string): Sym {
    return this.conversion.assembly.symbols.named(name);
  }

  value(name: string): Value | undefined {
    const mention = this.step?.mentions.get(name);
    if (mention?.kind === SymbolKind.Variable) return mention.value;
    const symbol = this.symbol(name);
    if (symbol.kind === SymbolKind.Label || symbol.kind === SymbolKind.External) return this.address(symbol);
    return symbol.kind === SymbolKind.Constant || symbol.kind === SymbolKind.Register ? symbol.value : undefined;
  }

  isDefined(name: string): boolean | undefined {
    const mention = this.step?.mentions.get(name);
    return mention && mention.kind !== SymbolKind.Undefined;
  }

  builtIn(name: string): Value | undefined {
    const { step, state, place } = this;
    const { assembly, settings } = this.conversion;
    if (name === "PC")
      return (
        step &&
        new Address(
          step.area.symbol,
          step.placed.length > 0
            ? step.placed[0].offset - (this.startsWithIt ? 2 : 0)
            : (this.itemOffset ?? step.start),
        )
      );
    if (name === "VAR") return step?.storageMap;
    const cursor = Object.assign(cursorOver(""), { origin: place.origin, line: place.line });
    const area = step?.area ?? assembly.area;
    return builtInValue(name, {
      settings,
      cursor,
      area,
      state,
      storageMap: 0,
      listing: assembly.listing,
      requireArea() {},
    });
  }

  localLabel(column: number): Sym | undefined {
    const { step } = this;
    if (!step || !this.isTemplate) return step?.localLabels.get(column);
    // Substitution has moved the columns, but not the order.
    const index = this.text.slice(0, column).match(/%[fb]?[at]?\d/gi)?.length ?? 0;
    return [...step.localLabels.values()][index];
  }

  address(symbol: Sym): Value {
    return new Address(symbol, 0);
  }
}
