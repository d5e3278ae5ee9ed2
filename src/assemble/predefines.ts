import { badPredefine } from "../diagnostics/catalogue/command.js";
import { FatalFault, Fault } from "../diagnostics/fault.js";
import { fillIn } from "../diagnostics/message.js";
import type { VariableValue } from "../expand/variables.js";
import type { ExpressionReader } from "../syntax/expression.js";
import { SymbolKind } from "../syntax/values.js";
import type { Assembly } from "./assembly.js";
import type { Predefine } from "./settings.js";

const TYPES: Readonly<
  Record<Predefine["type"], readonly [read: (reader: ExpressionReader) => VariableValue, example: string]>
> = {
  A: [(reader) => reader.readNumber(), "1"],
  L: [(reader) => reader.readLogical(), "{TRUE}"],
  S: [(reader) => reader.readText(), '\\"text\\"'],
};

/** Declares what comes before the first line: armasm's own symbol, and the variables of the command line. */
export function predefine(assembly: Assembly): void {
  const { cursor, symbols, settings, expressions, expander } = assembly;
  const version = symbols.named("ads$version");
  version.kind = SymbolKind.Constant;
  version.value = settings.dialect.version;
  for (const { name, type, expression, text } of settings.predefines) {
    const bytes = new TextEncoder().encode(`${name} ${expression}\n`);
    const [read, example] = TYPES[type];
    cursor.origin = { file: "<command line>", bytes, macro: undefined, caller: undefined };
    [cursor.bytes, cursor.at, cursor.line] = [bytes, 0, 1];
    try {
      cursor.expectName("a name");
      const [symbol, at] = [symbols.scanned(), cursor.nameStart];
      expander.variables.declareGlobal(symbol, at, read(expressions));
      cursor.expectEnd();
    } catch (problem) {
      if (!(problem instanceof Fault)) throw problem;
      throw new FatalFault(badPredefine, [
        text,
        fillIn(problem.message, problem.args).text,
        `${name} SET${type} ${example}`,
      ]);
    }
  }
}
