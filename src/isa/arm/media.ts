import { PARALLEL_OPERATIONS, PARALLEL_PREFIXES } from "../families.js";
import { type Form, form, SUBSTITUTE } from "../form.js";

const EXTENSIONS = [
  ["S", "B16", "000"],
  ["S", "B", "010"],
  ["S", "H", "011"],
  ["U", "B16", "100"],
  ["U", "B", "110"],
  ["U", "H", "111"],
];

export function media(): Form[] {
  return [
    ...PARALLEL_PREFIXES.flatMap(([prefix, op1]) =>
      PARALLEL_OPERATIONS.map(([name, op2]) =>
        form(prefix + name, "{Rd}, Rn, Rm", `cond 01100 op1=${op1} Rn Rd 1111 op2=${op2} 1 Rm`, ["media"]),
      ),
    ),
    ...EXTENSIONS.flatMap(([sign, size, op]) => [
      form(`${sign}XT${size}`, "{Rd}, Rm{, ROR #8*n}", `cond 01101 op=${op} 1111 Rd rotate:2 00 0111 Rm`, ["v6"]),
      form(`${sign}XT${size}`, "Rd<, ROR #8*n>", `cond 01101 op=${op} 1111 Rd rotate:2 00 0111 Rd`, ["v6"], SUBSTITUTE),
      form(`${sign}XTA${size}`, "{Rd}, Rn, Rm{, ROR #8*n}", `cond 01101 op=${op} Rn Rd rotate:2 00 0111 Rm`, ["media"]),
    ]),
    form("PKHBT", "{Rd}, Rn, Rm{, LSL #n}", "cond 01101000 Rn Rd imm5 0 01 Rm", ["media"]),
    form("PKHTB", "{Rd}, Rn, Rm<, ASR #n>", "cond 01101000 Rn Rd imm5 1 01 Rm", ["media"]),
    form("PKHTB", "{Rd}, Rn, Rm", "cond 01101000 Rm Rd 00000 0 01 Rn", ["media"], SUBSTITUTE),
    form("SSAT", "Rd, #sat_imm+1, Rn{, LSL|ASR #n}", "cond 0110101 sat_imm:5 Rd imm5 sh:1 01 Rn", ["v6"]),
    form("USAT", "Rd, #sat_imm, Rn{, LSL|ASR #n}", "cond 0110111 sat_imm:5 Rd imm5 sh:1 01 Rn", ["v6"]),
    form("SSAT16", "Rd, #sat_imm+1, Rn", "cond 01101010 sat_imm Rd 1111 0011 Rn", ["media"]),
    form("USAT16", "Rd, #sat_imm, Rn", "cond 01101110 sat_imm Rd 1111 0011 Rn", ["media"]),
    form("SEL", "{Rd}, Rn, Rm", "cond 01101000 Rn Rd 1111 1011 Rm", ["media"]),
    form("USAD8", "{Rd}, Rn, Rm", "cond 01111000 Rd 1111 Rm 0001 Rn", ["media"]),
    form("USADA8", "Rd, Rn, Rm, Ra", "cond 01111000 Rd Ra Rm 0001 Rn", ["media"]),
    form("REV", "Rd, Rm", "cond 01101011 1111 Rd 1111 0011 Rm", ["v6"]),
    form("REV16", "Rd, Rm", "cond 01101011 1111 Rd 1111 1011 Rm", ["v6"]),
    form("REVSH", "Rd, Rm", "cond 01101111 1111 Rd 1111 1011 Rm", ["v6"]),
    form("RBIT", "Rd, Rm", "cond 01101111 1111 Rd 1111 0011 Rm", ["thumb2"]),
    form("BFC", "Rd, #lsb, #width", "cond 0111110 msb:5 Rd imm5 001 1111", ["thumb2"]),
    form("BFI", "Rd, Rn, #lsb, #width", "cond 0111110 msb:5 Rd imm5 001 Rn", ["thumb2"]),
    form("SBFX", "Rd, Rn, #lsb, #width", "cond 0111101 widthm1:5 Rd imm5 101 Rn", ["thumb2"]),
    form("UBFX", "Rd, Rn, #lsb, #width", "cond 0111111 widthm1:5 Rd imm5 101 Rn", ["thumb2"]),
  ];
}
