// A macro's prototype, and the arguments of a call.

import { unterminated } from "../diagnostics/catalogue/expression.js";
import { badPrototype, tooManyArguments } from "../diagnostics/catalogue/source.js";
import { Fault } from "../diagnostics/fault.js";
import { byteString, bytesOf, type Origin, type Place } from "../diagnostics/place.js";
import { Char, endsStatement, isNamePart, isSpace } from "../syntax/characters.js";
import type { Cursor } from "../syntax/cursor.js";
import type { Structure } from "./structure.js";
import type { Argument } from "./substitution.js";
import type { Template } from "./template.js";

export interface BodyLine {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly length: number;
  readonly line: number;
  readonly structure: Structure;
  /** Absent when the line can be read where it stands. */
  readonly template: Template | undefined;
}

/** Where the arguments stand in a call's list. */
export enum Parameter {
  Label,
  Condition,
  FirstListed,
}

export interface Macro {
  readonly name: string;
  /** Its name in the prototype. */
  readonly place: Place;
  /** By Parameter; "" where the prototype has no label or no condition. */
  readonly parameters: readonly string[];
  readonly defaults: readonly Argument[];
  /** It ends with the MEND. */
  readonly body: BodyLine[];
  readonly origin: Origin;
}

export const NO_ARGUMENT: Argument = { bytes: new Uint8Array(0), start: 0, end: 0 };

function readParameterName(cursor: Cursor): string {
  if (cursor.bytes[cursor.at] !== Char.Dollar) return "";
  const start = ++cursor.at;
  while (isNamePart(cursor.bytes[cursor.at])) cursor.at++;
  return byteString(cursor.bytes, start, cursor.at);
}

function endOfString(bytes: Uint8Array, start: number): number {
  for (let at = start + 1; bytes[at] !== Char.LineFeed; at++) {
    if (bytes[at] === Char.Quote && bytes[++at] !== Char.Quote) return at;
    if (bytes[at] === Char.Backslash && (bytes[at + 1] === Char.Quote || bytes[at + 1] === Char.Backslash)) at++;
  }
  throw new Fault(unterminated, ["string"], { at: start });
}

/** Reads up to the next comma. Quotes around the whole argument keep commas in, and are removed. */
function readArgument(cursor: Cursor): Argument {
  const { bytes } = cursor;
  const start = cursor.nextStart();
  let at = start;
  let end = start;
  let firstStringEnd = -1;
  for (let code = bytes[at]; code !== Char.Comma && !endsStatement(code); code = bytes[at]) {
    if (code === Char.Quote) {
      const opens = at === start;
      at = endOfString(bytes, at);
      if (opens) firstStringEnd = at;
    } else
      at += code === Char.Apostrophe && bytes[at + 1] !== Char.LineFeed && bytes[at + 2] === Char.Apostrophe ? 3 : 1;
    if (!isSpace(code)) end = at;
  }
  cursor.at = at;
  if (firstStringEnd !== end) return { bytes, start, end };
  const unquoted = bytesOf(byteString(bytes, start + 1, end - 1).replaceAll('""', '"'));
  return { bytes: unquoted, start: 0, end: unquoted.length };
}

/** Reads the line after MACRO. */
export function readPrototype(cursor: Cursor): Macro {
  const fault = (problem: string): Fault => new Fault(badPrototype, [problem], { at: cursor.at });
  const parameters = [readParameterName(cursor)];
  const standsAlone = !isSpace(cursor.bytes[cursor.at]) && cursor.at === cursor.lineStart;
  const place = cursor.place(cursor.nextStart());
  if (!cursor.scanName()) throw fault("there is no name");
  if (standsAlone) throw new Fault(badPrototype, ["the name must be indented"], { at: place.at });
  const name = cursor.name();
  parameters.push(readParameterName(cursor));
  const defaults = [NO_ARGUMENT, NO_ARGUMENT];
  if (!cursor.atEnd()) {
    do {
      cursor.peek();
      const parameter = readParameterName(cursor);
      if (parameter === "") throw fault("a parameter's name starts with $");
      if (parameters.includes(parameter)) throw fault(`$${parameter} is named twice`);
      parameters.push(parameter);
      defaults.push(cursor.take(Char.Equals) ? readArgument(cursor) : NO_ARGUMENT);
    } while (cursor.take(Char.Comma));
  }
  cursor.expectEnd();
  return { name, place, parameters, defaults, body: [], origin: cursor.origin };
}

/** One argument for each parameter. */
export function readArguments(cursor: Cursor, macro: Macro, label: Argument, condition: Argument): Argument[] {
  const { defaults } = macro;
  const args = [label, condition];
  if (!cursor.atEnd()) {
    do {
      const at = cursor.nextStart();
      const argument = readArgument(cursor);
      if (args.length === defaults.length) {
        if (argument.end === argument.start) continue;
        const notes = [{ message: "it is defined", place: macro.place }];
        throw new Fault(tooManyArguments, [macro.name, defaults.length - Parameter.FirstListed], {
          at,
          end: cursor.at,
          notes,
        });
      }
      const asksForDefault = cursor.bytes[at] === Char.Bar && argument.end - argument.start === 1;
      args.push(asksForDefault ? defaults[args.length] : argument);
    } while (cursor.take(Char.Comma));
  }
  while (args.length < defaults.length) args.push(NO_ARGUMENT);
  return args;
}
