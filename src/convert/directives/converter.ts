import type { Line } from "../line.js";

/** Reads a directive's operands, and returns its statements. With none, the line stays as a comment. */
export type Converter = (line: Line, name: string) => string[];

/** A key may hold several names, with spaces between. */
export type Converters = Readonly<Record<string, Converter>>;

export const asComment: Converter = ({ cursor, fields }) => {
  cursor.at = Math.max(fields.end, cursor.at);
  return [];
};
