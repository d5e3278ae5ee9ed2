/** In order of encoding. A condition's opposite differs in the lowest bit. */
export const CONDITION_NAMES: readonly string[] = "EQ NE CS CC MI PL VS VC HI LS GE LT GT LE AL".split(" ");

export enum Condition {
  Always = 14,
}

/** The name is in upper case. */
export function conditionNamed(name: string): number | undefined {
  const code = CONDITION_NAMES.indexOf(name === "HS" ? "CS" : name === "LO" ? "CC" : name);
  return code < 0 ? undefined : code;
}
