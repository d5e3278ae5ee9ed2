import { inState } from "../coprocessor.js";
import type { Form, Table, TableContext } from "../form.js";
import { immediates } from "./immediates.js";
import { simdKind } from "./kinds.js";
import { mixedLength } from "./mixed-length.js";
import { oneVector } from "./one-vector.js";
import { sameLength } from "./same-length.js";
import { shifts } from "./shifts.js";
import { structures } from "./structures.js";

/** Only the first eight bits differ between the states. */
function inEitherState(row: Form, context: TableContext): Form {
  if (!context.thumb) return row;
  const pattern = row.pattern.replace(/^1111001 (\S+)/, "111 $1 1111").replace(/^11110100/, "11111001");
  return inState({ ...row, pattern, second: row.second && inEitherState(row.second, context) }, context);
}

export const NEON: Table = {
  starts: "V",
  byName: (context) =>
    [...sameLength(), ...mixedLength(), ...shifts(), ...oneVector(), ...structures(), ...immediates(context)].map(
      ([name, make]) => [name, () => make().map((row) => inEitherState(row, context))],
    ),
  kinds: simdKind,
};
