// The 32-bit Thumb multiplies, and the instructions on bits, bytes and halfwords. All need Thumb-2 too.
import { binary, HALVES, PARALLEL_OPERATIONS, PARALLEL_PREFIXES } from "../families.js";
import { type Extras, type Form, form, SUBSTITUTE } from "../form.js";
import { TWO_DESTINATIONS } from "../rules.js";
import type { Feature } from "../target/features.js";

const PAIR: Extras = { rules: [TWO_DESTINATIONS] };

/** A multiply that accumulates, and the one that does not, whose Ra is 1111. */
function products(accumulating: string, plain: string, op1: string, op2: string, needs: Feature[]): Form[] {
  return [
    form(accumulating, "Rd, Rn, Rm, Ra", `111110110 op1=${op1} Rn Ra Rd 00 op2=${op2} Rm`, needs),
    ...(plain ? [form(plain, "{Rd}, Rn, Rm", `111110110 op1=${op1} Rn 1111 Rd 00 op2=${op2} Rm`, needs)] : []),
  ];
}

function longProduct(name: string, op1: string, op2: string, needs: Feature[] = []): Form {
  return form(name, "RdLo, RdHi, Rn, Rm", `111110111 op1=${op1} Rn RdLo RdHi op2=${op2} Rm`, needs, PAIR);
}

export function multiplies(): Form[] {
  return [
    ...products("MLA", "MUL", "000", "00", []),
    ...products("MLS", "", "000", "01", []),
    ...products("USADA8", "USAD8", "111", "00", ["media"]),
    longProduct("SMULL", "000", "0000"),
    longProduct("UMULL", "010", "0000"),
    longProduct("SMLAL", "100", "0000"),
    longProduct("UMLAL", "110", "0000"),
    longProduct("UMAAL", "110", "0110", ["media"]),
    ...HALVES.flatMap(([halves, n, m]) => [
      ...products(`SMLA${halves}`, `SMUL${halves}`, "001", `${n}${m}`, ["dsp"]),
      longProduct(`SMLAL${halves}`, "100", `10${n}${m}`, ["dsp"]),
    ]),
    ...[
      ["B", "", ""],
      ["T", "X", "R"],
    ].flatMap(([half, x, r], bit) => [
      ...products(`SMLAW${half}`, `SMULW${half}`, "011", `0${bit}`, ["dsp"]),
      ...products(`SMLAD${x}`, `SMUAD${x}`, "010", `0${bit}`, ["media"]),
      ...products(`SMLSD${x}`, `SMUSD${x}`, "100", `0${bit}`, ["media"]),
      ...products(`SMMLA${r}`, `SMMUL${r}`, "101", `0${bit}`, ["media"]),
      ...products(`SMMLS${r}`, "", "110", `0${bit}`, ["media"]),
      longProduct(`SMLALD${x}`, "100", `110${bit}`, ["media"]),
      longProduct(`SMLSLD${x}`, "101", `110${bit}`, ["media"]),
    ]),
  ];
}

export function divides(): Form[] {
  return [
    form("SDIV", "{Rd}, Rn, Rm", "111110111 001 Rn 1111 Rd 1111 Rm", ["thumb-divide"]),
    form("UDIV", "{Rd}, Rn, Rm", "111110111 011 Rn 1111 Rd 1111 Rm", ["thumb-divide"]),
  ];
}

export function media(): Form[] {
  return [
    ...PARALLEL_PREFIXES.flatMap(([prefix, , op2]) =>
      PARALLEL_OPERATIONS.map(([name, , op1]) =>
        form(prefix + name, "{Rd}, Rn, Rm", `111110101 op1=${op1} Rn 1111 Rd 0 op2=${op2} Rm`, ["media"]),
      ),
    ),
    ...["SH", "UH", "SB16", "UB16", "SB", "UB"].flatMap((kind, op) => {
      const [sign, size] = [kind[0], kind.slice(1)];
      const pattern = (rn: string): string => `111110100 op=${binary(op, 3)} ${rn} 1111 Rd 10 rotate:2 Rm`;
      const needs: Feature[] = size === "B16" ? ["media"] : [];
      return [
        form(`${sign}XT${size}`, "{Rd}, Rm{, ROR #8*n}", pattern("1111"), needs),
        form(`${sign}XT${size}`, "Rd<, ROR #8*n>", pattern("1111").replace("Rm", "Rd"), needs, SUBSTITUTE),
        form(`${sign}XTA${size}`, "{Rd}, Rn, Rm{, ROR #8*n}", pattern("Rn"), ["media"]),
      ];
    }),
    ...["QADD", "QDADD", "QSUB", "QDSUB"].map((name, op) =>
      form(name, "{Rd}, Rm, Rn", `111110101000 Rn 1111 Rd 10 op=${binary(op, 2)} Rm`, ["dsp"]),
    ),
    ...["REV", "REV16", "RBIT", "REVSH"].map((name, op) =>
      form(name, "Rd, Rm", `111110101001 Rm 1111 Rd 10 op=${binary(op, 2)} Rm`),
    ),
    form("SEL", "{Rd}, Rn, Rm", "111110101010 Rn 1111 Rd 1000 Rm", ["media"]),
    form("CLZ", "Rd, Rm", "111110101011 Rm 1111 Rd 1000 Rm"),
    form("PKHBT", "{Rd}, Rn, Rm{, LSL #n}", "11101010110 0 Rn 0 imm3 Rd imm2 00 Rm", ["media"]),
    form("PKHTB", "{Rd}, Rn, Rm<, ASR #n>", "11101010110 0 Rn 0 imm3 Rd imm2 10 Rm", ["media"]),
    form("PKHTB", "{Rd}, Rn, Rm", "11101010110 0 Rm 0000 Rd 0000 Rn", ["media"], SUBSTITUTE),
    form("SSAT", "Rd, #sat_imm+1, Rn{, LSL|ASR #n}", "11110 0 1100 sh:1 0 Rn 0 imm3 Rd imm2 0 sat_imm:5"),
    form("USAT", "Rd, #sat_imm, Rn{, LSL|ASR #n}", "11110 0 1110 sh:1 0 Rn 0 imm3 Rd imm2 0 sat_imm:5"),
    form("SSAT16", "Rd, #sat_imm+1, Rn", "11110 0 1100 10 Rn 0000 Rd 0000 sat_imm", ["media"]),
    form("USAT16", "Rd, #sat_imm, Rn", "11110 0 1110 10 Rn 0000 Rd 0000 sat_imm", ["media"]),
    form("BFC", "Rd, #lsb, #width", "11110 0 110110 1111 0 imm3 Rd imm2 0 msb:5"),
    form("BFI", "Rd, Rn, #lsb, #width", "11110 0 110110 Rn 0 imm3 Rd imm2 0 msb:5"),
    form("SBFX", "Rd, Rn, #lsb, #width", "11110 0 110100 Rn 0 imm3 Rd imm2 0 widthm1:5"),
    form("UBFX", "Rd, Rn, #lsb, #width", "11110 0 111100 Rn 0 imm3 Rd imm2 0 widthm1:5"),
  ];
}
