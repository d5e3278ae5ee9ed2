import type { SeverityPolicy } from "../diagnostics/reporter.js";

/** How to assemble. Each is the command's option of the same name; docs/command.md describes them. */
export interface TargetOptions {
  /** A processor or architecture, such as `Cortex-M4.fp` or `5TE`. ARM7TDMI unless given. */
  cpu?: string;
  fpu?: string;
  /** Unless given, `keil` for a processor that ADS did not have, and otherwise `ads`. */
  dialect?: "ads" | "keil";
  /** The state before the first ARM, THUMB or CODE16 directive. */
  state?: "arm" | "thumb" | "code16";
  bigEndian?: boolean;
  /** Such as `/interwork`. */
  apcs?: string;
  /** Each such as `CLOCK SETA 48`. */
  predefines?: readonly string[];
  includePaths?: readonly string[];
  /** Allows instructions that the target lacks, with a warning. */
  unsafe?: boolean;
  /** Adds DWARF. */
  debug?: boolean;
}

/** All that the command can ask of one assembly. */
export interface Options extends TargetOptions {
  keep?: boolean;
  /** --no_hide_all */
  showExports?: boolean;
  elf?: "eabi" | "ads";
  memoryAccess?: string;
  checkRegisterLists?: boolean;
  splitLdm?: boolean;
  noEscapes?: boolean;
  noRegisterNames?: boolean;
  preprocess?: boolean;
  /** For the C preprocessor, in order. */
  macros?: readonly ({ define: string } | { undefine: string })[];
  expansionLimit?: number;
  severities?: SeverityPolicy;
}
