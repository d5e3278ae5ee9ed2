// A scatter file as a Plan.
import type { Fault } from "../../diagnostics/fault.js";
import { byteString } from "../../diagnostics/place.js";
import { decodeSource } from "../../source/decode.js";
import { preprocess } from "../../source/preprocessor/preprocess.js";
import type { FileSearch } from "../../source/search.js";
import { REGION_NAME, readFormula } from "./formula.js";
import type { ExecutionPlan, LoadPlan, Plan, Selector } from "./plan.js";
import { Scanner } from "./scanner.js";
import { readSelectors } from "./selectors.js";

type Heading = Omit<ExecutionPlan, "selectors">;
type Attributes = ReadonlyMap<string, (scanner: Scanner) => Partial<Heading>>;

const LOAD_ATTRIBUTES: Attributes = new Map<string, (scanner: Scanner) => Partial<Heading>>([
  ["ABSOLUTE", () => ({})],
  ["NOCOMPRESS", () => ({})],
  ["PI", () => ({ overlay: true })],
  ["OVERLAY", () => ({ overlay: true })],
  ["ALIGN", (scanner) => ({ alignment: readFormula(scanner) })],
]);
const EXECUTION_ATTRIBUTES: Attributes = new Map([
  ...LOAD_ATTRIBUTES,
  ["FIXED", () => ({ fixed: true })],
  ["UNINIT", () => ({ uninitialised: true })],
  ["EMPTY", () => ({ empty: true })],
  ["ZEROPAD", () => ({ storesZeros: true })],
]);
/** A word that is no function call. */
const ATTRIBUTE = /(?!(?:AlignExpr|(?:Image|Load)(?:Base|Length|Limit))\b)[A-Z_]\w*/iy;

class PlanReader {
  private readonly assertions: Plan["assertions"][number][] = [];
  private readonly names = new Set<string>();

  constructor(private readonly scanner: Scanner) {}

  plan(): Plan {
    const loads: LoadPlan[] = [];
    while (loads.length === 0 || !this.scanner.ended) if (!this.assertion()) loads.push(this.load());
    return { loads, assertions: this.assertions, simple: false };
  }

  private assertion(): boolean {
    const place = this.scanner.place();
    if (!this.scanner.take(/ScatterAssert\b/y)) return false;
    this.assertions.push({ holds: readFormula(this.scanner), place });
    return true;
  }

  private load(): LoadPlan {
    const heading = this.heading("a load region", LOAD_ATTRIBUTES);
    const regions: ExecutionPlan[] = [];
    while (!this.scanner.take("}")) if (!this.assertion()) regions.push(this.execution());
    return { ...heading, regions };
  }

  private execution(): ExecutionPlan {
    const { scanner } = this;
    const heading = this.heading("an execution region", EXECUTION_ATTRIBUTES);
    const { name, empty, limit, place } = heading;
    const selectors: Selector[] = [];
    while (!scanner.take("}")) selectors.push(...readSelectors(scanner));
    if (empty && (!limit || selectors.length > 0))
      scanner.fail("an EMPTY region needs a size, and no selectors", { place });
    if (this.names.has(name)) scanner.fail(`there is already a region named '${name}'`, { place });
    this.names.add(name);
    return { ...heading, selectors };
  }

  /** Up to and including the opening brace. */
  private heading(what: string, attributes: Attributes): Heading {
    const scanner: Scanner = this.scanner;
    const place = scanner.place();
    const name = scanner.expect(REGION_NAME, `the name of ${what}${attributes === LOAD_ATTRIBUTES ? "" : ", or '}'"}`);
    let heading: Heading = { name, place, base: readFormula(scanner) };
    while (!scanner.take("{")) {
      const word = scanner.peek(ATTRIBUTE);
      const read = attributes.get(word?.toUpperCase() ?? "");
      if (read) {
        scanner.take(ATTRIBUTE);
        heading = { ...heading, ...read(scanner) };
      } else if (word) {
        const advice = `the attributes are ${[...attributes.keys()].join(", ")}`;
        scanner.fail(`expected '{' or an attribute of ${what}, found '${word}'`, { advice });
      } else {
        heading = { ...heading, limit: heading.limit ? scanner.unexpected("'{'") : readFormula(scanner) };
      }
    }
    return heading;
  }
}

/** A first line such as `#! armcc -E -DSIZE=4` asks for the C preprocessor. The command itself is never run. */
function preprocessed(path: string, saved: Uint8Array, search: FileSearch, warn: (fault: Fault) => void): Uint8Array {
  const { bytes } = decodeSource(path, saved);
  const command = byteString(bytes, 0, bytes.indexOf(10));
  if (!command.startsWith("#!")) return bytes;
  const macros = [...command.matchAll(/\s-D\s*(\S+)/g)].map(([, define]) => ({ define }));
  return preprocess(path, decodeSource(path, bytes.subarray(command.length)), search, { macros, warn });
}

/** Throws a Fault for the first mistake in the syntax; `report` takes those of the preprocessor. */
export function readScatterFile(
  path: string,
  saved: Uint8Array,
  search: FileSearch,
  report: (fault: Fault) => void,
): Plan {
  return new PlanReader(new Scanner(path, preprocessed(path, saved, search, report))).plan();
}
