import type { SeverityPolicy } from "../diagnostics/reporter.js";
import type { InstructionSet } from "../isa/instruction-set.js";
import type { InstructionOptions } from "../isa/match.js";
import type { State } from "../isa/mnemonic.js";
import type { PreprocessorOptions } from "../source/preprocessor/preprocess.js";
import type { RegisterNames } from "../syntax/symbol-table.js";

/** What the source claims about the procedure call standard. It changes attributes and built-in variables, not code. */
export interface CallStandard {
  readonly interwork: boolean;
  readonly ropi: boolean;
  readonly rwpi: boolean;
  /** Undefined for code that suits callers of both kinds. */
  readonly stackCheck: boolean | undefined;
  /** Undefined when not said. */
  readonly hardFloat: boolean | undefined;
}

export interface Predefine {
  readonly name: string;
  readonly type: "A" | "L" | "S";
  readonly expression: string;
  /** As the user gave it. */
  readonly text: string;
}

/** The options of an assembly, checked and with their defaults filled in. Many assemblies can share one. */
export interface Settings extends InstructionOptions {
  /** By State. */
  readonly instructionSets: readonly InstructionSet[];
  readonly initialState: State;
  readonly callStandard: CallStandard;
  readonly registerNames: RegisterNames;
  readonly predefines: readonly Predefine[];
  readonly includePaths: readonly string[];
  /** The macros for the C preprocessor; undefined when it is not to run. */
  readonly preprocessor: PreprocessorOptions["macros"] | undefined;
  readonly escapes: boolean;
  readonly checkRegisterLists: boolean;
  readonly unalignedLoads: boolean;
  readonly keepLocals: boolean;
  readonly debug: boolean;
  readonly elf: "eabi" | "ads";
  readonly expansionLimit: number;
  readonly severities: SeverityPolicy;
}
