import { AREA_CONVERTERS } from "./areas.js";
import type { Converter } from "./converter.js";
import { DATA_CONVERTERS } from "./data.js";
import { FUNCTION_CONVERTERS } from "./functions.js";
import { LINKING_CONVERTERS } from "./linking.js";
import { REPORTING_CONVERTERS } from "./reporting.js";
import { SYMBOL_CONVERTERS } from "./symbols.js";

const FAMILIES = [
  AREA_CONVERTERS,
  DATA_CONVERTERS,
  FUNCTION_CONVERTERS,
  LINKING_CONVERTERS,
  REPORTING_CONVERTERS,
  SYMBOL_CONVERTERS,
];

/** Every directive but those that open and close blocks, macros and files. */
export const CONVERTERS: ReadonlyMap<string, Converter> = new Map(
  FAMILIES.flatMap((family) =>
    Object.entries(family).flatMap(([names, converter]) => names.split(" ").map((name) => [name, converter] as const)),
  ),
);
