import { type Area, Content } from "../assemble/area.js";
import { State } from "../isa/mnemonic.js";
import { SymbolType } from "../object/model.js";
import { type Sym, SymbolKind } from "../syntax/values.js";
import type { Conversion } from "./conversion.js";
import { atom, Known, type Term } from "./expressions/term.js";
import type { Line } from "./line.js";
import { labelsOf, type Step } from "./reading/trace.js";

function isNumeric({ name }: Sym): boolean {
  return /^\d/.test(name);
}

/** Which labels are functions, and which need a second name. */
export class Labels {
  private readonly functions = new Set<Sym>();
  private readonly twins = new Map<Sym, string>();
  /** The definitions of each local label, in order. */
  private readonly numbered = new Map<number, Step[]>();

  constructor(private readonly conversion: Conversion) {
    const { recorder, assembly, object } = conversion;
    const functions = new Set(object.symbols.flatMap(({ type, name }) => (type === SymbolType.Function ? name : [])));
    for (const step of recorder.steps) {
      // A linker must know the state of what a BLX calls.
      if (step.mnemonic?.spelling.name === "BLX")
        for (const { symbol } of step.mentions.values())
          if (symbol.kind === SymbolKind.Label) this.functions.add(symbol);
      const { label, directive } = step;
      if (label?.kind !== SymbolKind.Label) continue;
      if (isNumeric(label) && step.place.text[step.place.at] !== 0x7c) {
        const number = Number.parseInt(label.name, 10);
        this.numbered
          .set(number, this.numbered.get(number) ?? [])
          .get(number)
          ?.push(step);
      } else if (functions.has(assembly.linkage.symbols.get(label)?.exportedName ?? label.name))
        this.functions.add(label);
      else if (directive === "PROC" && this.contentOf(label) <= Content.Thumb) this.functions.add(label);
    }
  }

  contentOf(label: Sym): Content {
    const { linkage, areas } = this.conversion.assembly;
    return linkage.symbols.get(label)?.content ?? areas[label.area].contentAt(label.offset >>> 0);
  }

  isThumbFunction(label: Sym): boolean {
    return this.functions.has(label) && this.contentOf(label) === Content.Thumb;
  }

  isFunction(label: Sym): boolean {
    return this.functions.has(label);
  }

  twinOf(label: Sym | undefined): string | undefined {
    return label && this.twins.get(label);
  }

  /** A name for a label's place alone. Its own name would bring the Thumb bit, or leave the field to a linker. */
  plain(line: Line, label: Sym): string {
    const { names } = this.conversion;
    const name = line.spell(label.name);
    if (!this.isThumbFunction(label) && !names.isLinked(label)) return name;
    return this.twin(label, `.L${name}`);
  }

  areaStart(area: Area): string {
    return this.twin(area.symbol, `.Larea${area.index + 1}`);
  }

  /** `1b` or `1f` if that finds the label that armasm found, which ROUT and macros can hide from the search. */
  reference(line: Line, from: Step, number: number, target: Sym, plain: boolean): Term {
    const definitions = this.numbered.get(number) ?? [];
    const isTarget = (step: Step | undefined): boolean =>
      step?.label?.area === target.area && step.label.offset === target.offset;
    let [next, high] = [0, definitions.length];
    while (next < high) {
      const middle = (next + high) >> 1;
      if (definitions[middle].order <= from.order) next = middle + 1;
      else high = middle;
    }
    // What armasm found is seldom far away.
    let index = next - 1;
    for (let jump = 1; !isTarget(definitions[index]) && jump <= 2 * definitions.length; jump++)
      index += jump % 2 ? jump : -jump;
    const step = definitions[index];
    const isNearest = index === next - 1 || index === next;
    const known = step.order <= from.order ? Known.AtLayout : Known.AtEnd;
    const isPointer = !plain && line.step?.directive !== "EQU" && this.contentOf(target) === Content.Thumb;
    if (line.isTemplate || (isNearest && !isPointer))
      return atom(`${number}${known === Known.AtEnd ? "f" : "b"}`, undefined, known);
    const name = this.twin(step.label as Sym, `.L${number}_${index + 1}`);
    return atom(isPointer ? `(${name} + 1)` : name, undefined, known);
  }

  /** The .type lines for a statement of a file. They come before a macro's call, as the macro serves other labels too. */
  types(line: Line): string[] {
    if (line.isInMacro || !line.step) return [];
    const labels = [...labelsOf(line.step)].filter((label) => this.functions.has(label));
    return labels.map((label) => `.type ${line.spell(label.name)}, %function`);
  }

  /** A function takes its state from where its label stands, which may be just before a change of state. */
  stateAround({ label, state }: Step): readonly [before: string, after: string] | undefined {
    if (!label || !this.functions.has(label) || this.isThumbFunction(label) === (state !== State.Arm)) return undefined;
    return state === State.Arm ? [".thumb", ".arm"] : label.offset % 4 === 0 ? [".arm", ".thumb"] : undefined;
  }

  private twin(label: Sym, name: string): string {
    if (!this.twins.has(label)) {
      this.twins.set(label, this.conversion.names.own(name));
      this.conversion.changed = true;
    }
    return this.twins.get(label) as string;
  }
}
