import { AREA_DIRECTIVES } from "./areas.js";
import { CONTROL_DIRECTIVES } from "./control.js";
import { DATA_DIRECTIVES } from "./data.js";
import { type Directive, LabelUse } from "./directive.js";
import { FUNCTION_DIRECTIVES } from "./functions.js";
import { LINKING_DIRECTIVES } from "./linking.js";
import { REPORTING_DIRECTIVES } from "./reporting.js";
import { SYMBOL_DIRECTIVES } from "./symbols.js";

/** A directive under one of its names. A sign such as `*` has the name of the word that it stands for. */
export class NamedDirective {
  readonly run: Directive["run"];
  readonly label: LabelUse;

  constructor(
    readonly name: string,
    readonly directive: Directive,
  ) {
    this.run = directive.run;
    this.label = directive.label ?? LabelUse.Before;
  }
}

const FAMILIES = [
  SYMBOL_DIRECTIVES,
  DATA_DIRECTIVES,
  CONTROL_DIRECTIVES,
  AREA_DIRECTIVES,
  LINKING_DIRECTIVES,
  FUNCTION_DIRECTIVES,
  REPORTING_DIRECTIVES,
];

function byName(): Map<string, NamedDirective> {
  const directives = new Map<string, NamedDirective>();
  for (const family of FAMILIES) {
    for (const key in family) {
      const names = key.split(" ");
      for (const name of names)
        directives.set(name, new NamedDirective(name.length > 1 ? name : names[0], family[key]));
    }
  }
  return directives;
}

/** By spelling, in upper case. */
export const DIRECTIVES: ReadonlyMap<string, NamedDirective> = byName();
