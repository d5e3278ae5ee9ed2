import type { OperandKind } from "../form.js";
import { addressKind } from "./addresses.js";
import { controlRegisterKind } from "./control-registers.js";
import { KEYWORD_KINDS } from "./keywords.js";
import { LABEL_KINDS } from "./labels.js";
import { LIST_KINDS } from "./lists.js";
import { numberKind } from "./numbers.js";
import { registerKind } from "./registers.js";
import { shiftedKind } from "./shifts.js";

/** The kinds of operand that every table can name. */
export function commonKind(name: string): OperandKind | undefined {
  if (name[0] === "[") return addressKind(name);
  if (name === "control_register") return controlRegisterKind();
  const named: OperandKind | undefined = LABEL_KINDS[name] ?? LIST_KINDS[name] ?? KEYWORD_KINDS[name];
  if (named) return named;
  return name[0] === "#" || name[0] === "=" ? numberKind(name) : (registerKind(name) ?? shiftedKind(name));
}
