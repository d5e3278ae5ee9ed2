import { macroNamedLikeOpcode, macroRedefined, mixedCase } from "../diagnostics/catalogue/source.js";
import { Fault } from "../diagnostics/fault.js";
import { byteString, bytesOf } from "../diagnostics/place.js";
import { type Macro, NO_ARGUMENT, Parameter } from "../expand/macro.js";
import type { Argument } from "../expand/substitution.js";
import type { Mnemonic, State } from "../isa/mnemonic.js";
import { conditionNamed } from "../syntax/conditions.js";
import { type Named, NameTable } from "../syntax/name-table.js";
import { DIRECTIVES, type NamedDirective } from "./directives/table.js";
import type { Settings } from "./settings.js";

export class MacroCall {
  constructor(
    readonly macro: Macro,
    readonly condition: Argument,
  ) {}
}

export type Meaning = Mnemonic | NamedDirective | MacroCall;

/** A word in the opcode field, spelled exactly so. */
interface Opcode extends Named {
  /** By State. They hold until another macro is defined. */
  readonly meanings: (Meaning | undefined)[];
  macroCount: number;
  warned: boolean;
}

function isMixedCase(word: string): boolean {
  return /^[^.]*[a-z]/.test(word) && /^[^.]*[A-Z]/.test(word);
}

/** Tells what the word in the opcode field is. Each spelling is taken apart once. */
export class Opcodes {
  readonly macros = new Map<string, Macro>();
  private readonly spellings = new NameTable<Opcode>();

  constructor(
    private readonly settings: Settings,
    private readonly warn: (fault: Fault) => void,
  ) {}

  find(text: Uint8Array, start: number, end: number, hash: number, state: State): Meaning | undefined {
    const opcode = this.spellings.find(text, start, end, hash);
    const known = opcode?.macroCount === this.macros.size ? opcode.meanings[state] : undefined;
    if (known !== undefined) return known;
    const fresh = {
      text,
      start,
      length: end - start,
      meanings: [undefined, undefined, undefined],
      macroCount: 0,
      warned: false,
    };
    return this.learn(opcode ?? this.spellings.add(fresh, hash), byteString(text, start, end), state);
  }

  define(macro: Macro): void {
    const earlier = this.macros.get(macro.name);
    if (earlier)
      throw new Fault(macroRedefined, [macro.name], {
        place: macro.place,
        notes: [{ message: "it was defined", place: earlier.place }],
      });
    this.macros.set(macro.name, macro);
  }

  /** A directive or instruction, whatever macros there are. */
  builtIn(word: string, state: State): Mnemonic | NamedDirective | undefined {
    const upper = word.toUpperCase();
    return DIRECTIVES.get(upper) ?? this.settings.instructionSets[state].find(upper);
  }

  private learn(opcode: Opcode, word: string, state: State): Meaning | undefined {
    if (opcode.macroCount !== this.macros.size) opcode.meanings.fill(undefined);
    opcode.macroCount = this.macros.size;
    const call = this.macros.size > 0 ? this.macroCall(word) : undefined;
    const builtIn = call && isMixedCase(word) ? undefined : this.builtIn(word, state);
    const meaning = call && !(builtIn && this.armasmHad(builtIn)) ? call : builtIn;
    if (meaning && meaning !== call && !opcode.warned && (call || isMixedCase(word))) {
      opcode.warned = true;
      if (call)
        this.warn(
          new Fault(macroNamedLikeOpcode, [word, "run" in meaning ? "a directive" : "an instruction"], {
            place: call.macro.place,
          }),
        );
      else this.warn(new Fault(mixedCase, [word, word.toUpperCase()], { replacement: word.toUpperCase() }));
    }
    opcode.meanings[state] = meaning;
    return meaning;
  }

  private armasmHad(builtIn: Mnemonic | NamedDirective): boolean {
    const { knowsUnified } = this.settings.dialect;
    return "run" in builtIn ? knowsUnified || !builtIn.directive.afterAds : builtIn.exists(!knowsUnified);
  }

  private macroCall(word: string): MacroCall | undefined {
    const plain = this.macros.get(word);
    if (plain) return new MacroCall(plain, NO_ARGUMENT);
    const [conditional, condition] = [this.macros.get(word.slice(0, -2)), word.slice(-2)];
    if (!conditional?.parameters[Parameter.Condition] || conditionNamed(condition.toUpperCase()) === undefined)
      return undefined;
    return new MacroCall(conditional, { bytes: bytesOf(condition), start: 0, end: 2 });
  }
}
