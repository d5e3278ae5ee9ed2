// Which tables each state has. Where several rows fit, the first wins, so their order matters.
import { control as armControl } from "./arm/control.js";
import { dataProcessing as armDataProcessing } from "./arm/data-processing.js";
import { media as armMedia } from "./arm/media.js";
import { memory as armMemory } from "./arm/memory.js";
import { multiplies as armMultiplies } from "./arm/multiply.js";
import { COPROCESSOR, inState } from "./coprocessor.js";
import type { Form, Table, TableContext } from "./form.js";
import { FPA } from "./fpa/table.js";
import { NEON } from "./neon/table.js";
import { calls } from "./thumb/calls.js";
import { control } from "./thumb/control.js";
import { dataProcessing, literalMoves, wideMoves } from "./thumb/data-processing.js";
import { divides, media, multiplies } from "./thumb/media.js";
import { exclusives, memory } from "./thumb/memory.js";
import { narrowForms } from "./thumb/narrow.js";
import { oldSyntax } from "./thumb/old-syntax.js";
import { arithmeticForms } from "./vfp/arithmetic.js";
import { VFP_KINDS } from "./vfp/kinds.js";
import { transferForms } from "./vfp/transfers.js";

const THUMB_2: Form["needs"] = ["thumb2"];

function needingThumb2(forms: readonly Form[]): Form[] {
  return forms.map((form) => ({ ...form, needs: THUMB_2.concat(form.needs) }));
}

const MULTIPLIES = "MAR MIA ML MRA MUL SDIV SM UDIV UM USAD";
const MEDIA = "BF PKH Q RBIT REV SA SBF SEL SH SS SX UA UBF UH UQ US UX";

const VFP: Table = {
  starts: "F V",
  forms: (context) => [...arithmeticForms(), ...transferForms(context)].map((form) => inState(form, context)),
  kinds: (name) => VFP_KINDS[name],
};

const ARM: readonly Table[] = [
  { forms: armDataProcessing },
  { forms: armMultiplies, starts: MULTIPLIES },
  { forms: armMedia, starts: MEDIA },
  { forms: armMemory },
  { forms: armControl },
];

const THUMB: readonly Table[] = [
  { forms: () => literalMoves().concat(narrowForms(), calls(), needingThumb2(dataProcessing()), wideMoves()) },
  { forms: () => needingThumb2(multiplies()).concat(divides()), starts: MULTIPLIES },
  { forms: () => needingThumb2(media()), starts: `${MEDIA} CLZ` },
  { forms: () => needingThumb2(memory()) },
  { forms: exclusives, starts: "CLREX LDA LDREX STL STREX" },
  { forms: control },
];

const OLD_THUMB: Table = { forms: () => oldSyntax().concat(narrowForms(), calls()) };

/** By State. */
export const TABLES: readonly (readonly Table[])[] = [
  [...ARM, COPROCESSOR, VFP, NEON, FPA],
  [...THUMB, COPROCESSOR, VFP, NEON],
  [OLD_THUMB],
];

/** Every row of a table, for those who list them. */
export function allForms({ forms, byName }: Table, context: TableContext): Form[] {
  return [...(forms?.(context) ?? []), ...(byName?.(context) ?? []).flatMap(([, make]) => make())];
}
