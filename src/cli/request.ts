import type { DiagnosticStyle } from "../diagnostics/render.js";
import type { Options } from "../driver/options.js";
import { type ListingOptions, USUAL_LISTING } from "../output/listing/listing.js";

/** What a command line asks for. */
export interface Request {
  readonly options: Options;
  /** The arguments that are not options. */
  readonly names: string[];
  readonly viaFiles: string[];
  output?: string;
  /** A path; "-" for standard output; or true to name it after the source. */
  listingFile?: string | true;
  listing: ListingOptions;
  dependencyFile?: string | true;
  errorFile?: string;
  style: DiagnosticStyle;
  verbose: boolean;
  /** Something to print in place of assembling. */
  show?: "help" | "version" | "version-number" | "cpus" | "fpus";
  /** An option was spelled as only Keil's armasm spells it. */
  looksLikeKeil: boolean;
}

export function emptyRequest(): Request {
  return {
    options: {},
    names: [],
    viaFiles: [],
    listing: USUAL_LISTING,
    style: "arm",
    verbose: false,
    looksLikeKeil: false,
  };
}

export function looksLikeSource(name: string): boolean {
  return /\.(s|asm|inc|sx|arm|a)$/i.test(name);
}
