/**
 * Whether `text` matches a pattern with `*` and `?`, in any letter case.
 * No regular expression: one with many stars can take exponential time.
 */
export function matchesWildcard(givenPattern: string, givenText: string): boolean {
  if (givenPattern === "*") return true;
  const [pattern, text] = [givenPattern.toLowerCase(), givenText.toLowerCase()];
  let [inPattern, inText, afterStar, starEnd] = [0, 0, -1, 0];
  while (inText < text.length) {
    if (pattern[inPattern] === "*") [afterStar, starEnd] = [++inPattern, inText];
    else if (pattern[inPattern] === "?" || pattern[inPattern] === text[inText])
      [inPattern, inText] = [inPattern + 1, inText + 1];
    else if (afterStar >= 0) [inPattern, inText] = [afterStar, ++starEnd];
    else return false;
  }
  while (pattern[inPattern] === "*") inPattern++;
  return inPattern === pattern.length;
}

export function hasWildcard(pattern: string): boolean {
  return /[*?]/.test(pattern);
}
