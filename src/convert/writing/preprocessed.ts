// The converter reads what the C preprocessor leaves. What that took out of the source is put back as comments.
import { byteString } from "../../diagnostics/place.js";
import type { Job } from "../../driver/translate.js";
import { decodeSource } from "../../source/decode.js";
import { comment, type OutputLine } from "./layout.js";

/** A comment of C's at the end of a statement that has no string and no comment of its own. */
const TRAILING_COMMENT = /^[^";]*?(?:\/\/(.*)|\/\*(.*?)(?:\*\/)?\s*)$/;

function asComment(text: string): OutputLine {
  const [, indent, rest] = /^(\s*)(.*)$/s.exec(text) ?? [];
  return {
    text: rest && indent + comment(rest.replace(/^\/[/*]|^/, (mark) => (mark ? "" : " ")).replace(/\*\/$/, "")),
  };
}

export function withRemovedText(lines: readonly OutputLine[], { path, bytes }: Job): OutputLine[] {
  const original = byteString(decodeSource(path, bytes).bytes)
    .split("\n")
    .map((text) => text.trimEnd());
  const result: OutputLine[] = [];
  let done = 0;
  for (const line of lines) {
    const { place, text } = line;
    if (place?.origin.file !== path || place.origin.macro !== undefined || place.line <= done) {
      result.push(line);
      continue;
    }
    for (; done < place.line - 1; done++) result.push(asComment(original[done] ?? ""));
    const own = original[done++] ?? "";
    const [, slashed, starred] = TRAILING_COMMENT.exec(own) ?? [];
    const remark = slashed ?? starred;
    if (text === "") result.push(asComment(own));
    else result.push(remark === undefined ? line : { text: `${text} ${comment(remark)}`, place });
  }
  return [...result, ...original.slice(done).map(asComment)];
}
