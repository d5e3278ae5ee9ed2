import { branchAfterElse, noOpenConditional, unclosedConditional } from "../../diagnostics/catalogue/preprocessor.js";
import { Fault } from "../../diagnostics/fault.js";
import type { Place } from "../../diagnostics/place.js";
import type { Operands } from "./operands.js";

interface Conditional {
  readonly directive: string;
  readonly place: Place;
  state: "seeking" | "taking" | "done";
  hasElse: boolean;
}

/** The open #if groups of one file. */
export class Conditionals {
  private readonly open: Conditional[] = [];

  get skipping(): boolean {
    return this.open.length > 0 && this.open[this.open.length - 1].state !== "taking";
  }

  begin(operands: Operands, holds: () => boolean): void {
    const state = this.skipping ? "done" : "seeking";
    this.open.push({ directive: operands.directive, place: operands.placeOf(), state, hasElse: false });
    this.branch(operands, holds);
  }

  /** Without a test, the branch is the #else. */
  branch(operands: Operands, holds?: () => boolean): void {
    const conditional = this.innermost(operands);
    const { state, hasElse } = conditional;
    // Set first: when the test throws, no branch is taken, and so none adds errors of its own.
    conditional.state = "done";
    if (hasElse) throw operands.fault(branchAfterElse, [operands.directive]);
    conditional.hasElse = !holds;
    if (state === "seeking") conditional.state = !holds || holds() ? "taking" : "seeking";
  }

  end(operands: Operands): void {
    this.innermost(operands);
    this.open.pop();
  }

  unclosed(): Fault[] {
    return this.open.map(({ directive, place }) => new Fault(unclosedConditional, [directive], { place }));
  }

  private innermost(operands: Operands): Conditional {
    const conditional = this.open.at(-1);
    if (!conditional) throw operands.fault(noOpenConditional, [operands.directive]);
    return conditional;
  }
}
