// Says what stands where something else was wanted.
import { expected } from "../diagnostics/catalogue/expression.js";
import { foreignComment, lookalikeCharacter } from "../diagnostics/catalogue/source.js";
import { Fault } from "../diagnostics/fault.js";
import { byteString, lineBounds, readable } from "../diagnostics/place.js";
import { endsStatement } from "./characters.js";

/** What word processors, slides and input methods put in place of ASCII, with its bytes in Windows-1252 or GBK. */
const LOOKALIKES: readonly [character: string, name: string, twin: string, ...legacy: string[]][] = [
  ["\u2010", "a Unicode hyphen", "-"],
  ["\u2011", "a non-breaking hyphen", "-"],
  ["\u2013", "an en dash", "-", "\x96"],
  ["\u2014", "an em dash", "-", "\x97"],
  ["\u2212", "a minus sign", "-"],
  ["\u2018", "a curly quote", "'", "\x91", "\xa1\xae"],
  ["\u2019", "a curly quote", "'", "\x92", "\xa1\xaf"],
  ["\u201c", "a curly double quote", '"', "\x93", "\xa1\xb0"],
  ["\u201d", "a curly double quote", '"', "\x94", "\xa1\xb1"],
  ["\u00d7", "a multiplication sign", "x"],
  ["\u3000", "an ideographic space", " ", "\xa1\xa1"],
  ["\u2002", "an en space", " "],
  ["\u2003", "an em space", " "],
  ["\u2009", "a thin space", " "],
  ["\u200b", "a zero-width space", ""],
  ["\ufeff", "a byte-order mark", ""],
  ["\uff0c", "a full-width comma", ",", "\xa3\xac"],
  ["\uff1b", "a full-width semicolon", ";", "\xa3\xbb"],
  ["\uff1a", "a full-width colon", ":", "\xa3\xba"],
  ["\uff03", "a full-width number sign", "#", "\xa3\xa3"],
  ["\uff1d", "a full-width equals sign", "=", "\xa3\xbd"],
  ["\uff08", "a full-width bracket", "(", "\xa3\xa8"],
  ["\uff09", "a full-width bracket", ")", "\xa3\xa9"],
];

/** The fault for a lookalike character or another assembler's comment mark, if one stands at `at`. */
export function strayCharacter(bytes: Uint8Array, at: number): Fault | undefined {
  const ahead = byteString(bytes, at, Math.min(at + 3, bytes.length));
  const mark = /^(\/\/|\/\*|@(?=\s))/.exec(ahead)?.[0];
  if (mark) return new Fault(foreignComment, [mark], { at, end: at + mark.length, replacement: ";" });
  if (bytes[at] < 0x80) return undefined;
  for (const [character, name, twin, ...legacy] of LOOKALIKES) {
    const saved = [byteString(new TextEncoder().encode(character)), ...legacy].find((form) => ahead.startsWith(form));
    if (!saved) continue;
    const codePoint = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
    const args = [name, codePoint, twin ? `'${twin}'` : "nothing"];
    return new Fault(lookalikeCharacter, args, { at, end: at + saved.length, replacement: twin });
  }
  return undefined;
}

export function describeAt(bytes: Uint8Array, at: number): string {
  if (endsStatement(bytes[at])) return "the end of the statement";
  if (bytes[at] < 32 || bytes[at] === 127) return `the control character 0x${bytes[at].toString(16).padStart(2, "0")}`;
  const rest = readable(bytes.subarray(at, Math.min(lineBounds(bytes, at)[1], at + 4096)));
  return `'${/^(\w+|.)/su.exec(rest)?.[0]}'`;
}

export function unexpected(bytes: Uint8Array, at: number, wanted: string): Fault {
  return strayCharacter(bytes, at) ?? new Fault(expected, [wanted, describeAt(bytes, at)], { at });
}
