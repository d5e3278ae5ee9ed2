// Tells which lines open and close blocks, without reading them in full: a skipped line may hold anything.
import { Char, endsStatement, isCommentLine, isNamePart, isSpace, LOWER_CASE } from "../syntax/characters.js";

export enum Structure {
  None,
  If,
  /** ELSE or ELIF. */
  Else,
  EndIf,
  While,
  EndWhile,
  Macro,
  EndMacro,
}

const WORDS: readonly [word: string, Structure][] = [
  ["if", Structure.If],
  ["else", Structure.Else],
  ["elif", Structure.Else],
  ["endif", Structure.EndIf],
  ["while", Structure.While],
  ["wend", Structure.EndWhile],
  ["macro", Structure.Macro],
  ["mend", Structure.EndMacro],
];

function isBlank(bytes: Uint8Array, at: number): boolean {
  return (
    isSpace(bytes[at]) || bytes[at] === Char.NoBreakSpace || (bytes[at] === 0xc2 && bytes[at + 1] === Char.NoBreakSpace)
  );
}

export function structureOf(bytes: Uint8Array, lineStart: number): Structure {
  let at = lineStart;
  if (isCommentLine(bytes[at])) return Structure.None;
  while (!isBlank(bytes, at) && !endsStatement(bytes[at])) at++;
  while (isBlank(bytes, at)) at++;
  const first = bytes[at];
  if (first === Char.OpenSquare) return Structure.If;
  if (first === Char.CloseSquare) return Structure.EndIf;
  if (first === Char.Bar)
    return isBlank(bytes, at + 1) || endsStatement(bytes[at + 1]) ? Structure.Else : Structure.None;
  let length = 0;
  while (isNamePart(bytes[at + length])) length++;
  for (const [word, structure] of WORDS) {
    if (word.length !== length) continue;
    let matched = 0;
    while (matched < length && (bytes[at + matched] | LOWER_CASE) === word.charCodeAt(matched)) matched++;
    if (matched === length) return structure;
  }
  return Structure.None;
}
