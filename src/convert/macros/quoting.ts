import { Inexpressible } from "../inexpressible.js";
import { hasPlaceholder } from "../placeholders.js";

/** In GNU syntax a space ends an argument too, and a parameter may bring spaces along. */
export function asArgument(text: string): string {
  if (/["\\]/.test(text)) throw new Inexpressible("GNU syntax cannot pass a quote or a backslash to a macro");
  return /^(#?-?[\w.$]+)?$/.test(text) && !hasPlaceholder(text) ? text : `"${text}"`;
}
