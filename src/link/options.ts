import type { SeverityPolicy } from "../diagnostics/reporter.js";
import type { ObjectFile } from "../object/model.js";
import type { Plan } from "./scatter/plan.js";

export interface LinkInput {
  /** The source or object file, for messages. Selectors know `lib/start.s` as `start.o`. */
  readonly path: string;
  readonly object: ObjectFile;
}

/** An area is named as armlink names it: by a symbol in it, as `object.o(area)`, or as `object.o`. */
export interface LinkOptions {
  /** From `readScatterFile`. It takes the place of the next five. */
  readonly scatter?: Plan;
  readonly roBase?: number;
  readonly rwBase?: number;
  /** Loads the read-write data at `rwBase`, not after the code. */
  readonly split?: boolean;
  readonly first?: string;
  readonly last?: string;
  /** An address, a symbol, or `offset+object.o(area)`. */
  readonly entry?: number | string;
  /** Areas to keep though nothing uses them. These names may hold `*` and `?`. */
  readonly keep?: readonly string[];
  /** The same, with no error for a name that matches nothing. */
  readonly keepIfPresent?: readonly string[];
  readonly keepUnused?: boolean;
  /** Whose armlink to follow where the two differ. `keil` unless given. */
  readonly dialect?: "ads" | "keil";
  readonly severities?: SeverityPolicy;
}
