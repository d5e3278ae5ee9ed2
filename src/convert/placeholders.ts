// In a macro's body, each `$parameter` is read as a made-up name, so that the assembler's own readers can read the line.

export function placeholder(index: number): string {
  return `zq${index}qz`;
}

export const PLACEHOLDERS = /zq(\d+)qz/g;

export function hasPlaceholder(text: string): boolean {
  return text.search(PLACEHOLDERS) >= 0;
}

export function isPlaceholder(text: string): boolean {
  return text !== "" && text.replace(/^zq\d+qz/, "") === "";
}

/** Writes `\name` for each, with `\()` where the name would otherwise run on. */
export function withParameters(text: string, names: readonly string[]): string {
  return text.replace(PLACEHOLDERS, (whole, index, at) => {
    const runsOn = /[\w.$]/.test(text[at + whole.length] ?? "");
    return `\\${names[Number(index)]}${runsOn ? "\\()" : ""}`;
  });
}

/** What GNU as and llvm-mc make of a line of a macro's body. */
export function substituted(text: string, names: readonly string[], args: readonly string[]): string {
  return text.replace(/\\(\(\)|[\w.$]+)/g, (whole, name) =>
    name === "()" ? "" : (args[names.indexOf(name)] ?? whole),
  );
}
