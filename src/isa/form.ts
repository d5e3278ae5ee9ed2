// The vocabulary of the instruction tables. docs/architecture.md explains how to read and add a row.
import type { CoreField } from "./kinds/core-field.js";
import type { Layout } from "./layout.js";
import type { Match, Reach } from "./match.js";
import type { Operand } from "./reading/operand.js";
import type { Dialect } from "./target/dialect.js";
import type { Feature } from "./target/features.js";

export enum Trait {
  /** Another instruction with the same effect. It is used when it fits, and never named in a message. */
  Substitute = 1,
  /** ADS did not have this mnemonic in this state. */
  Unified = 2,
  /** It must be the last of an IT block. */
  Branches = 4,
  NotInItBlock = 8,
  OpensItBlock = 16,
  /** It is checked, but gives no code. */
  NoCode = 32,
  /** It runs even in an IT block whose condition fails, and so takes no condition. */
  IgnoresItBlock = 64,
}

/** A condition on a whole instruction. It misses as an operand does, or sets `match.warning`. */
export type Rule = (layout: Layout) => (match: Match) => boolean;

export interface Extras {
  readonly traits?: number;
  readonly rules?: readonly Rule[];
  /** The field that a `label` or `=literal` operand fills. */
  readonly reach?: Reach;
  /** A second instruction, made from the same operands. */
  readonly second?: Form;
}

export interface Form extends Extras {
  /**
   * A name, then `{S}` if it may set the flags, `{s}` if it sets them outside an IT block only, or `<S>` if it must;
   * then data types such as `.F32`, in braces if they may be left out. `{.dt}` takes any.
   */
  readonly mnemonic: string;
  /** In braces, the first may be left out when it equals the second, and the last when it is 0. */
  readonly operands: string;
  readonly pattern: string;
  readonly needs: readonly Feature[];
}

export function form(
  mnemonic: string,
  operands: string,
  pattern: string,
  needs: readonly Feature[] = [],
  extras: Extras = {},
): Form {
  // Every row has every field, as reading rows of many shapes would be slow.
  const { traits, rules, reach, second } = extras;
  return { mnemonic, operands, pattern, needs, traits, rules, reach, second };
}

export const SUBSTITUTE: Extras = { traits: Trait.Substitute };
export const UNIFIED: Extras = { traits: Trait.Unified };
export const BRANCHES: Extras = { traits: Trait.Branches };
export const NOT_IN_IT: Extras = { traits: Trait.NotInItBlock };

/** What a kind of operand is told about the row that uses it. */
export interface Site {
  readonly form: Form;
  readonly layout: Layout;
  readonly thumb: boolean;
  /** The register fields that earlier operands fill. */
  readonly filled: Set<string>;
}

/** Adds an operand's bits to the match. False is a miss. */
export type Encode = (operand: Operand, match: Match) => boolean;

export interface OperandKind<Step = Encode | CoreField> {
  readonly shapes: number;
  /** It needs `Operand.digits`. */
  readonly takesDigits?: boolean;
  readonly build: (site: Site) => Step;
}

/** Finds the kind that a row's text names. */
export type Vocabulary = (name: string) => OperandKind | undefined;

export interface TableContext {
  readonly thumb: boolean;
  readonly dialect: Dialect;
}

/** Rows of one name, which are made only when a source uses that name. */
export type LazyRows = readonly [name: string, make: () => readonly Form[]];

export interface Table {
  /** How its names can start, with spaces between. Its rows are not made until a source has such a word. */
  readonly starts?: string;
  /** In order of preference. */
  readonly forms?: (context: TableContext) => readonly Form[];
  /** For a large table that few sources use. */
  readonly byName?: (context: TableContext) => readonly LazyRows[];
  /** Its own kinds of operand, beside the common ones. */
  readonly kinds?: Vocabulary;
}
