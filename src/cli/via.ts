import { badViaFile } from "../diagnostics/catalogue/command.js";
import { Fault } from "../diagnostics/fault.js";
import { readable } from "../diagnostics/place.js";
import { decodeSource } from "../source/decode.js";

const CLOSERS: Readonly<Record<string, string | undefined>> = { '"': '"', "'": "'", "(": ")" };

/** Quotes keep spaces in a word and are removed; brackets keep spaces and stay. */
function wordsOf(line: string, fail: (problem: string) => never): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let closer: string | undefined;
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (closer === undefined && /\s/.test(character)) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    word ??= "";
    const isQuoted = closer !== undefined && closer !== ")";
    if (character === "\\" && isQuoted && /["'\\]/.test(line[at + 1] ?? "")) word += line[++at];
    else if (character === closer || (closer === undefined && CLOSERS[character])) {
      closer = closer === undefined ? CLOSERS[character] : undefined;
      if (character === "(" || character === ")") word += character;
    } else word += character;
  }
  if (closer !== undefined) fail(`${closer} is missing at the end of the line`);
  return word === undefined ? words : [...words, word];
}

/** The arguments in a via file. A line that starts with ; or # is a comment. */
export function viaArguments(path: string, bytes: Uint8Array): string[] {
  return readable(decodeSource(path, bytes).bytes)
    .split("\n")
    .flatMap((line, index) => {
      const fail = (problem: string): never => {
        throw new Fault(badViaFile, [path, `line ${index + 1}: ${problem}`]);
      };
      return /^\s*[;#]/.test(line) ? [] : wordsOf(line, fail);
    });
}
