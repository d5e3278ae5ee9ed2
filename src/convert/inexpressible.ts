import { Fault } from "../diagnostics/fault.js";

/** Thrown when GNU syntax cannot say what a line says. Whoever holds the line then expands it, or leaves it out. */
export class Inexpressible {
  constructor(readonly reason: string) {}
}

/** The result of a task, or why there is none. */
export function attempt<Result>(task: () => Result): Result | Inexpressible {
  try {
    return task();
  } catch (problem) {
    if (problem instanceof Inexpressible) return problem;
    // A skipped line may hold anything, and a macro's line may make sense only once it is filled in.
    if (problem instanceof Fault) return new Inexpressible("it cannot be read as it stands");
    throw problem;
  }
}
