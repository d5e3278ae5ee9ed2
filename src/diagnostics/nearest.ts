/** Edits between two words, where swapping neighbours counts as one. By hand: the assembler loads no package. */
function distance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const change = last[column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1);
      current[column] = Math.min(change, last[column] + 1, current[column - 1] + 1);
      if (row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1]) {
        current[column] = Math.min(current[column], beforeLast[column - 2] + 0.9);
      }
    }
    [beforeLast, last] = [last, current];
  }
  return last[b.length];
}

const LONGEST_COMPARED = 80;

/** The candidate that `word` is most likely a slip for. Case counts for nothing; of equals, the first wins. */
export function nearest(word: string, candidates: Iterable<string>, anyDistance = false): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const wanted = word.toUpperCase();
  let best: string | undefined;
  let limit = anyDistance ? Number.POSITIVE_INFINITY : Math.min(3, Math.floor((word.length + 1) / 3)) + 0.01;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > limit) continue;
    const edits = distance(wanted, candidate.toUpperCase());
    if (edits < limit) [best, limit] = [candidate, edits];
  }
  return best;
}

/** The details of a fault that offer the nearest candidate, if there is one. */
export function suggestion(
  word: string,
  candidates: Iterable<string>,
  anyDistance = false,
): { advice?: string; replacement?: string } {
  const replacement = nearest(word, candidates, anyDistance);
  if (replacement === undefined) return {};
  const onlyCase = replacement.toUpperCase() === word.toUpperCase();
  return { advice: `did you mean '${replacement}'?${onlyCase ? " Letter case matters here" : ""}`, replacement };
}
