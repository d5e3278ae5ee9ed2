import { byteString, lineBounds, readable } from "../diagnostics/place.js";

/** Reads `#line 12 "file"` or `# 12 "file"`: the number and file of the line after it. */
export function lineMarkerAt(bytes: Uint8Array, start: number): { line: number; file: string | undefined } | undefined {
  const text = byteString(bytes, start, Math.min(lineBounds(bytes, start)[1], start + 8192));
  const [, line, file] = /^#\s*(?:line\s+)?(\d{1,9})(?:\s+"((?:[^"\\]|\\.)*)"[\s\d]*)?\s*$/.exec(text) ?? [];
  return line ? { line: Number(line), file: file && readable(file.replace(/\\([\\"])/g, "$1")) } : undefined;
}
