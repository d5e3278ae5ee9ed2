import { binary, HALVES } from "../families.js";
import { type Extras, type Form, form } from "../form.js";
import { beforeV6, differs, SAME_DESTINATIONS, shouldDiffer, TWO_DESTINATIONS } from "../rules.js";

const OVERLAP = "before ARMv6, a destination cannot also be the first source";
const SHORT: Extras = { rules: [beforeV6(differs(OVERLAP, "Rd", "Rn"))] };
const LONG: Extras = { rules: [TWO_DESTINATIONS, beforeV6(differs(OVERLAP, "Rn", "RdLo", "RdHi"))] };
const PAIR: Extras = { rules: [TWO_DESTINATIONS] };
const PAIR_OF_V5: Extras = { rules: [shouldDiffer(SAME_DESTINATIONS, "RdLo", "RdHi")] };

/** The ARMv6 multiplies that exchange halves (X) or round (R), by bit 5. */
function mediaMultiplies(x: string, r: string, bit: number): Form[] {
  return [
    form(`SMLAD${x}`, "Rd, Rn, Rm, Ra", `cond 01110000 Rd Ra Rm 00 M=${bit} 1 Rn`, ["media"]),
    form(`SMUAD${x}`, "{Rd}, Rn, Rm", `cond 01110000 Rd 1111 Rm 00 M=${bit} 1 Rn`, ["media"]),
    form(`SMLSD${x}`, "Rd, Rn, Rm, Ra", `cond 01110000 Rd Ra Rm 01 M=${bit} 1 Rn`, ["media"]),
    form(`SMUSD${x}`, "{Rd}, Rn, Rm", `cond 01110000 Rd 1111 Rm 01 M=${bit} 1 Rn`, ["media"]),
    form(`SMLALD${x}`, "RdLo, RdHi, Rn, Rm", `cond 01110100 RdHi RdLo Rm 00 M=${bit} 1 Rn`, ["media"], PAIR),
    form(`SMLSLD${x}`, "RdLo, RdHi, Rn, Rm", `cond 01110100 RdHi RdLo Rm 01 M=${bit} 1 Rn`, ["media"], PAIR),
    form(`SMMLA${r}`, "Rd, Rn, Rm, Ra", `cond 01110101 Rd Ra Rm 00 R=${bit} 1 Rn`, ["media"]),
    form(`SMMUL${r}`, "{Rd}, Rn, Rm", `cond 01110101 Rd 1111 Rm 00 R=${bit} 1 Rn`, ["media"]),
    form(`SMMLS${r}`, "Rd, Rn, Rm, Ra", `cond 01110101 Rd Ra Rm 11 R=${bit} 1 Rn`, ["media"]),
  ];
}

export function multiplies(): Form[] {
  return [
    form("MUL{S}", "{Rd}, Rn, Rm", "cond 0000000 S Rd 0000 Rm 1001 Rn", [], SHORT),
    form("MLA{S}", "Rd, Rn, Rm, Ra", "cond 0000001 S Rd Ra Rm 1001 Rn", [], SHORT),
    form("MLS", "Rd, Rn, Rm, Ra", "cond 00000110 Rd Ra Rm 1001 Rn", ["thumb2"]),
    form("UMAAL", "RdLo, RdHi, Rn, Rm", "cond 00000100 RdHi RdLo Rm 1001 Rn", ["media"], PAIR),
    ...["UMULL", "UMLAL", "SMULL", "SMLAL"].map((name, op) =>
      form(
        `${name}{S}`,
        "RdLo, RdHi, Rn, Rm",
        `cond 00001 op=${binary(op, 2)} S RdHi RdLo Rm 1001 Rn`,
        ["long-multiply"],
        LONG,
      ),
    ),
    ...HALVES.flatMap(([halves, n, m]) => [
      form(`SMLA${halves}`, "Rd, Rn, Rm, Ra", `cond 00010000 Rd Ra Rm 1 M=${m} N=${n} 0 Rn`, ["dsp"]),
      form(`SMUL${halves}`, "{Rd}, Rn, Rm", `cond 00010110 Rd 0000 Rm 1 M=${m} N=${n} 0 Rn`, ["dsp"]),
      form(
        `SMLAL${halves}`,
        "RdLo, RdHi, Rn, Rm",
        `cond 00010100 RdHi RdLo Rm 1 M=${m} N=${n} 0 Rn`,
        ["dsp"],
        PAIR_OF_V5,
      ),
      form(`MIA${halves}`, "acc0, Rm, Rs", `cond 11100010 11 x=${n} y=${m} Rs 0000 000 1 Rm`, ["xscale"]),
    ]),
    ...["B", "T"].flatMap((half, m) => [
      form(`SMLAW${half}`, "Rd, Rn, Rm, Ra", `cond 00010010 Rd Ra Rm 1 M=${m} 00 Rn`, ["dsp"]),
      form(`SMULW${half}`, "{Rd}, Rn, Rm", `cond 00010010 Rd 0000 Rm 1 M=${m} 10 Rn`, ["dsp"]),
    ]),
    ...mediaMultiplies("", "", 0),
    ...mediaMultiplies("X", "R", 1),
    form("SDIV", "{Rd}, Rn, Rm", "cond 01110001 Rd 1111 Rm 0001 Rn", ["arm-divide"]),
    form("UDIV", "{Rd}, Rn, Rm", "cond 01110011 Rd 1111 Rm 0001 Rn", ["arm-divide"]),
    form("MIA", "acc0, Rm, Rs", "cond 11100010 0000 Rs 0000 000 1 Rm", ["xscale"]),
    form("MIAPH", "acc0, Rm, Rs", "cond 11100010 1000 Rs 0000 000 1 Rm", ["xscale"]),
    form("MAR", "acc0, RdLo, RdHi", "cond 11000100 RdHi RdLo 000000000000", ["xscale"]),
    form("MRA", "RdLo, RdHi, acc0", "cond 11000101 RdHi RdLo 000000000000", ["xscale"], PAIR_OF_V5),
  ];
}
