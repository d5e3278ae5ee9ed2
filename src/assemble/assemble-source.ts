import { byteOrderMark, missingEnd } from "../diagnostics/catalogue/source.js";
import { Fault } from "../diagnostics/fault.js";
import { lineBounds } from "../diagnostics/place.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { LoadedFile } from "../expand/input.js";
import type { SourceText } from "../source/decode.js";
import type { FileSearch } from "../source/search.js";
import { Assembly } from "./assembly.js";
import { leaveArea } from "./directives/areas.js";
import { type Finished, finish } from "./finish/finish.js";
import type { Observer } from "./observer.js";
import { Opcodes } from "./opcodes.js";
import { predefine } from "./predefines.js";
import type { Settings } from "./settings.js";
import { Statements } from "./statements.js";

export interface Source {
  readonly path: string;
  readonly text: SourceText;
  readonly search: FileSearch;
}

export interface Assembled extends Partial<Finished> {
  readonly assembly: Assembly;
  readonly opcodes: Opcodes;
}

/** Faults in the source go to the reporter. One in the settings is thrown. */
export function assembleSource(
  { path, text, search }: Source,
  settings: Settings,
  reporter: Reporter,
  observer?: Observer,
): Assembled {
  const opcodes = new Opcodes(settings, (fault) => assembly.report(fault));
  const assembly: Assembly = new Assembly(settings, new LoadedFile(path, text), search, reporter, {
    defineMacro: (macro) => opcodes.define(macro),
    passed: (how) => observer?.passed?.(how),
  });
  const { problems, expander, cursor } = assembly;
  const { origin } = cursor;
  if (text.unusualEncoding)
    reporter.report(new Fault(byteOrderMark, [text.unusualEncoding]), { origin, line: 1, text: text.bytes, at: 0 });
  predefine(assembly);
  observer?.begin?.(assembly);
  new Statements(assembly, opcodes, observer).readAll();
  if (problems.stopped) return { assembly, opcodes };
  if (!expander.sawEnd) {
    const { input } = expander.lines;
    const last = {
      origin: input.origin,
      line: Math.max(input.line - 1, 1),
      text: text.bytes,
      at: lineBounds(text.bytes, text.bytes.length - 1)[0],
    };
    assembly.revisit(last, assembly.area, () => leaveArea(assembly));
    observer?.endedWithoutEnd?.();
    if (!expander.incomplete)
      problems.report(new Fault(missingEnd, [], { insertion: { line: last.line + 1, text: "        END" } }), last);
  }
  return { assembly, opcodes, ...finish(assembly) };
}
