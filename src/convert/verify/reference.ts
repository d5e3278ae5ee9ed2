import type { Place } from "../../diagnostics/place.js";
import type { ObjectFile, Section } from "../../object/model.js";
import type { Conversion } from "../conversion.js";
import { Fields, textAt } from "../reading/source-line.js";

/** The program that armasm's language makes of a source. */
export interface Reference {
  readonly object: ObjectFile;
  /** Those that come from areas. */
  readonly sections: readonly Section[];
  /** The processor has no ARM state. */
  readonly isThumbOnly: boolean;
  /** What a section is called in GNU syntax. */
  sectionName(section: Section): string;
  /** The line that made a byte; with no offset, or for padding at the end, the line of the AREA. */
  placeOf(section: Section, offset?: number): Place | undefined;
}

export function referenceOf({ object, assembly, recorder, names, pools, settings }: Conversion): Reference {
  const sections = object.sections.slice(0, assembly.areas.length);
  return {
    object,
    sections,
    isThumbOnly: !settings.target.has("arm"),
    sectionName: ({ name }) => names.section(name),
    placeOf: (section, offset = -1) => {
      const area = assembly.areas[sections.indexOf(section)];
      const loads = recorder.steps.find((step) => step.area === area && pools.entryOf(step)?.offset === (offset & ~3));
      const step =
        loads ?? recorder.steps.find((each) => each.area === area && each.start <= offset && offset < each.end);
      return step ? { ...step.place, at: step.place.at + new Fields(textAt(step.place), true).opcodeAt } : area.place;
    },
  };
}
