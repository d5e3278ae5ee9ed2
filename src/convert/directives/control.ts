// The lines that open, divide and close conditions and loops.
import type { Code } from "../code.js";
import { testOf } from "../expressions/tests.js";
import { earlyTerm } from "../expressions/translate.js";
import { Inexpressible } from "../inexpressible.js";
import type { Line } from "../line.js";
import { codeOf, labelStatements } from "../statement.js";

/** The statements up to the `.if`. Throws Inexpressible. */
export function conditionCode(line: Line): Code {
  const labels = labelStatements(line);
  const node = line.expression();
  line.cursor.expectEnd();
  return codeOf(line, [...labels, testOf(line, node)?.[0] ?? `.if ${earlyTerm(line, node).text}`]);
}

/** The same for WHILE, whose condition must be worked out anew for each turn. */
export function loopCode(line: Line): Code {
  const code = conditionCode(line);
  if (code.quotesSource || line.fields.label !== "") throw new Inexpressible("GNU syntax cannot say its condition");
  return code;
}

/** ELSE, ENDIF and their like, which hold nothing but perhaps a label. */
export function markerCode(line: Line): Code {
  return codeOf(line, labelStatements(line));
}
