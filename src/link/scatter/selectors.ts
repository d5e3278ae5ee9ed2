// The lines inside an execution region, such as `*.o (RESET, +First)`.
import { suggestion } from "../../diagnostics/nearest.js";
import { readable } from "../../diagnostics/place.js";
import { AreaKind } from "../image.js";
import { READ_ONLY, READ_WRITE, type SectionTest, type Selector, ZEROED } from "./plan.js";
import type { Scanner } from "./scanner.js";

const KINDS: ReadonlyMap<string, readonly AreaKind[]> = new Map([
  ["RO", READ_ONLY],
  ["TEXT", READ_ONLY],
  ["RO-CODE", [AreaKind.Code]],
  ["CODE", [AreaKind.Code]],
  ["RO-DATA", [AreaKind.Constants]],
  ["CONST", [AreaKind.Constants]],
  ["RW", READ_WRITE],
  ["DATA", READ_WRITE],
  ["RW-CODE", [AreaKind.WritableCode]],
  ["RW-DATA", [AreaKind.Data]],
  ["ZI", ZEROED],
  ["BSS", ZEROED],
  // Execute-only code is placed as any other code, by +RO.
  ["XO", []],
]);

const MODULE = /"[^"\n]*"|[^\s(){};#]+/y;
const SECTION_NAME = /[^\s(){};,+]+/y;

/** One selector for each name or attribute in the brackets. */
export function readSelectors(scanner: Scanner): Selector[] {
  const place = scanner.place();
  const word = readable(scanner.expect(MODULE, "a selector such as * (+RO), or '}'")).replaceAll('"', "");
  const any = /^\.ANY(\d*)$/i.exec(word);
  const tests: SectionTest[] = [];
  let end: Selector["end"];
  for (let open = scanner.take("("); open && !scanner.take(")"); scanner.take(",")) {
    if (!scanner.take("+")) {
      tests.push({ by: "name", pattern: readable(scanner.expect(SECTION_NAME, "an area's name, +attribute or ')'")) });
      continue;
    }
    const attributePlace = scanner.place();
    const written = scanner.expect(/[\w-]+/y, "an attribute such as RO");
    const attribute = written.toUpperCase().replace("_", "-");
    const kinds = KINDS.get(attribute);
    if (kinds) tests.push({ by: "kind", kinds });
    else if (attribute === "ENTRY") tests.push({ by: "entry" });
    else if (attribute === "FIRST" || attribute === "LAST") end = attribute === "FIRST" ? "first" : "last";
    else {
      const { advice } = suggestion(written, [...KINDS.keys(), "ENTRY", "First", "Last"], true);
      scanner.fail(`'${written}' is not an attribute of areas`, { place: attributePlace, advice });
    }
  }
  if (tests.length === 0) tests.push({ by: "kind", kinds: READ_ONLY });
  const module = any ? { module: "*", anyPriority: Number(any[1]) } : { module: word };
  return tests.map((test) => ({ ...module, test, end, place }));
}
