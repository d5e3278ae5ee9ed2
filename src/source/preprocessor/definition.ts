import { pasteAtEdge, repeatedParameter, reservedMacroName } from "../../diagnostics/catalogue/preprocessor.js";
import { byteString, type Place } from "../../diagnostics/place.js";
import type { Operands } from "./operands.js";
import { escaped, isSolid, spelling, type Token, trimmed } from "./tokens.js";

/** A token of a macro's body, with the # and ## around it worked in. */
export interface BodyPart {
  readonly token: Token;
  /** Set when the token names a parameter. */
  readonly parameter: number | undefined;
  readonly stringified: boolean;
  readonly joinsPrevious: boolean;
}

export interface Macro {
  readonly name: string;
  /** Undefined for a macro that is used without brackets. */
  readonly parameterCount: number | undefined;
  readonly variadic: boolean;
  readonly body: readonly BodyPart[];
  /** Equal for two definitions that mean the same. */
  readonly signature: string;
  readonly place: Place;
  /** True while its own expansion is being read. */
  expanding: boolean;
}

export type Macros = Map<string, Macro>;

/** A file's name as a string token, in UTF-8. */
export function quotedPath(path: string): string {
  return `"${escaped(byteString(new TextEncoder().encode(path))).replaceAll("\n", "?")}"`;
}

export const BUILT_IN_MACROS: ReadonlyMap<string, (place: Place) => Token> = new Map([
  ["__FILE__", (place: Place): Token => ({ kind: "quoted", text: quotedPath(place.origin.file), at: 0 })],
  ["__LINE__", (place: Place): Token => ({ kind: "number", text: String(place.line), at: 0 })],
]);

export function isDefined(macros: Macros, name: string): boolean {
  return macros.has(name) || BUILT_IN_MACROS.has(name);
}

/** The name after #define or #undef. */
export function readChangeableName(operands: Operands): Token {
  const name = operands.name();
  if (name.text === "defined" || BUILT_IN_MACROS.has(name.text)) {
    throw operands.fault(reservedMacroName, [name.text], name);
  }
  return name;
}

interface Parameters {
  readonly indexes: ReadonlyMap<string, number>;
  readonly variadic: boolean;
}

function readParameters(operands: Operands): Parameters {
  const indexes = new Map<string, number>();
  let variadic = false;
  operands.expect("(");
  if (operands.accept(")")) return { indexes, variadic };
  do {
    const token = operands.peek();
    const name = token?.text === "..." ? "__VA_ARGS__" : operands.name("a parameter's name").text;
    if (indexes.has(name)) throw operands.fault(repeatedParameter, [name], token);
    indexes.set(name, indexes.size);
    variadic = operands.accept("...");
  } while (!variadic && operands.accept(","));
  operands.expect(")");
  return { indexes, variadic };
}

function readBody(operands: Operands, parameters: Parameters | undefined): BodyPart[] {
  const parts: BodyPart[] = [];
  const dropSpace = (): void => {
    parts.length = parts.findLastIndex((part) => isSolid(part.token)) + 1;
  };
  let paste: Token | undefined;
  for (const token of trimmed(operands.rest())) {
    if (token.text === "##") {
      if (parts.length === 0) throw operands.fault(pasteAtEdge, [], token);
      dropSpace();
      paste = token;
    } else if (isSolid(token) || !paste) {
      const parameter = parameters?.indexes.get(token.text);
      // Before anything but a parameter, # is armasm's mark of an immediate, and stays.
      const stringified =
        parameter !== undefined && !paste && parts.findLast((part) => isSolid(part.token))?.token.text === "#";
      if (stringified) dropSpace();
      const joinsPrevious = stringified ? parts.pop()?.joinsPrevious === true : paste !== undefined;
      parts.push({ token, parameter, stringified, joinsPrevious });
      paste = undefined;
    }
  }
  if (paste) throw operands.fault(pasteAtEdge, [], paste);
  return parts;
}

/** Reads what follows #define. */
export function readDefinition(operands: Operands): Macro {
  const name = readChangeableName(operands);
  const parameters = operands.adjacent?.text === "(" ? readParameters(operands) : undefined;
  const head = parameters ? `(${[...parameters.indexes.keys()]}${parameters.variadic ? "..." : ""})` : "";
  return {
    name: name.text,
    parameterCount: parameters?.indexes.size,
    variadic: parameters?.variadic ?? false,
    body: readBody(operands, parameters),
    signature: `${head} ${spelling(operands.rest())}`,
    place: operands.placeOf(name),
    expanding: false,
  };
}
