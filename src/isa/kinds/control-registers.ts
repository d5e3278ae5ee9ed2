// The names that ARMv7-A and ARMv7-R give to the registers and operations of coprocessors 14 and 15.
import { badOperand } from "../../diagnostics/catalogue/instruction.js";
import { type Form, form, type OperandKind, type Rule } from "../form.js";
import type { Feature } from "../target/features.js";
import { keyword } from "./keywords.js";

/**
 * Each line has the coprocessor, opc1, CRn and CRm, then names in order of opc2, with `-` for a gap and `/` between
 * synonyms. `<` marks a name that is only read, and `>` one that is only written; alone, they mark the whole line.
 */
const NAMES = `
15 0 0 0 < MIDR CTR TCMTR TLBTR MPUIR MPIDR REVIDR
15 0 0 1 < ID_PFR0 ID_PFR1 ID_DFR0 ID_AFR0 ID_MMFR0 ID_MMFR1 ID_MMFR2 ID_MMFR3
15 0 0 2 < ID_ISAR0 ID_ISAR1 ID_ISAR2 ID_ISAR3 ID_ISAR4 ID_ISAR5
15 1 0 0 < CCSIDR CLIDR - - - - - AIDR
15 2 0 0 CSSELR
15 4 0 0 VPIDR - - - - VMPIDR
15 0 1 0 SCTLR ACTLR CPACR
15 0 1 1 SCR SDER NSACR
15 4 1 0 HSCTLR HACTLR
15 4 1 1 HCR HDCR HCPTR HSTR - - - HACR
15 0 2 0 TTBR0 TTBR1 TTBCR
15 4 2 0 - - HTCR
15 4 2 1 - - VTCR
15 0 3 0 DACR
15 0 5 0 DFSR IFSR
15 0 5 1 ADFSR AIFSR
15 4 5 1 HADFSR HAIFSR
15 4 5 2 HSR
15 0 6 0 DFAR - IFAR
15 0 6 1 DRBAR IRBAR DRSR IRSR DRACR IRACR
15 0 6 2 RGNR
15 4 6 0 HDFAR - HIFAR - HPFAR
15 0 7 1 > ICIALLUIS - - - - - BPIALLIS
15 0 7 4 PAR
15 0 7 5 > ICIALLU ICIMVAU - - CP15ISB - BPIALL BPIMVA
15 0 7 6 > - DCIMVAC DCISW
15 0 7 8 > ATS1CPR ATS1CPW ATS1CUR ATS1CUW ATS12NSOPR ATS12NSOPW ATS12NSOUR ATS12NSOUW
15 0 7 8 > V2PCWPR V2PCWPW V2PCWUR V2PCWUW V2POWPR V2POWPW V2POWUR V2POWUW
15 0 7 10 > - DCCMVAC DCCSW - CP15DSB CP15DMB
15 0 7 11 > - DCCMVAU
15 0 7 14 > - DCCIMVAC DCCISW
15 4 7 8 > ATS1HR ATS1HW
15 0 8 3 > TLBIALLIS TLBIMVAIS TLBIASIDIS TLBIMVAAIS
15 0 8 5 > ITLBIALL ITLBIMVA ITLBIASID
15 0 8 6 > DTLBIALL DTLBIMVA DTLBIASID
15 0 8 7 > TLBIALL TLBIMVA TLBIASID TLBIMVAA
15 4 8 3 > TLBIALLHIS TLBIMVAHIS - - TLBIALLNSNHIS
15 4 8 7 > TLBIALLH TLBIMVAH - - TLBIALLNSNH
15 0 9 12 PMCR PMCNTENSET PMCNTENCLR PMOVSR >PMSWINC PMSELR <PMCEID0 <PMCEID1
15 0 9 13 PMCCNTR PMXEVTYPER PMXEVCNTR
15 0 9 14 PMUSERENR PMINTENSET PMINTENCLR PMOVSSET
15 0 10 2 PRRR/MAIR0 NMRR/MAIR1
15 0 10 3 AMAIR0 AMAIR1
15 4 10 2 HMAIR0 HMAIR1
15 4 10 3 HAMAIR0 HAMAIR1
15 0 12 0 VBAR MVBAR
15 0 12 1 <ISR
15 4 12 0 HVBAR
15 0 13 0 FCSEIDR CONTEXTIDR TPIDRURW TPIDRURO TPIDRPRW
15 4 13 0 - - HTPIDR
15 0 14 0 CNTFRQ
15 0 14 1 CNTKCTL
15 0 14 2 CNTP_TVAL CNTP_CTL
15 0 14 3 CNTV_TVAL CNTV_CTL
15 4 14 1 CNTHCTL
15 4 14 2 CNTHP_TVAL CNTHP_CTL
14 0 0 0 <DBGDIDR - DBGDTRRXEXT
14 0 0 1 <DBGDSCRINT
14 0 0 2 - - DBGDSCREXT
14 0 0 3 - - DBGDTRTXEXT
14 0 0 4 - - >DBGDRCR
14 0 0 5 <DBGDTRRXINT/>DBGDTRTXINT
14 0 0 6 DBGWFAR
14 0 0 7 DBGVCR
14 0 0 9 DBGECR
14 0 0 10 DBGDSCCR
14 0 0 11 DBGDSMCR
14 0 1 0 <DBGDRAR - - - >DBGOSLAR
14 0 1 1 - - - - <DBGOSLSR
14 0 1 2 - - - - DBGOSSRR
14 0 1 3 - - - - DBGOSDLR
14 0 1 4 - - - - DBGPRCR
14 0 1 5 - - - - <DBGPRSR
14 0 2 0 <DBGDSAR
14 0 7 0 - - - - - - - <DBGDEVID2
14 0 7 1 - - - - - - - <DBGDEVID1
14 0 7 2 - - - - - - - <DBGDEVID
14 0 7 8 - - - - - - DBGCLAIMSET
14 0 7 9 - - - - - - DBGCLAIMCLR
14 0 7 14 - - - - - - <DBGAUTHSTATUS
14 6 0 0 TEECR
14 6 1 0 TEEHBR
14 7 0 0 <JIDR
14 7 1 0 JOSCR
14 7 2 0 JMCR`;

/** The operations that ignore their register. */
const TAKES_NO_VALUE = /IALL|^CP15/;

export interface ControlRegister {
  /** The fields of `ADDRESS`. */
  readonly address: number;
  readonly only: "read" | "written" | undefined;
}

const ADDRESS = "coproc:opc1:CRn:CRm:opc2";
const MARKS: Readonly<Record<string, ControlRegister["only"]>> = { "<": "read", ">": "written" };

function* entries(): Generator<[string, ControlRegister]> {
  const breakpoints = Array.from(
    { length: 16 },
    (_, n) => `14 0 0 ${n} - - - - DBGBVR${n} DBGBCR${n} DBGWVR${n} DBGWCR${n}`,
  );
  for (const line of [...NAMES.trim().split("\n"), ...breakpoints]) {
    const words = line.split(" ");
    const [coprocessor, opc1, crn, crm] = words.map(Number);
    const ofLine = MARKS[words[4]];
    for (const [opc2, synonyms] of words.slice(ofLine ? 5 : 4).entries()) {
      const address = (coprocessor << 14) | (opc1 << 11) | (crn << 7) | (crm << 3) | opc2;
      for (const name of synonyms === "-" ? [] : synonyms.split("/"))
        yield [name.replace(/[<>]/, ""), { address, only: MARKS[name[0]] ?? ofLine }];
    }
  }
}

export function controlRegisters(): ReadonlyMap<string, ControlRegister> {
  return new Map(entries());
}

/** Status registers are far more common, and must not pay for the table. */
function lookUp(): (word: string) => ControlRegister | undefined {
  let known: ReadonlyMap<string, ControlRegister> | undefined;
  return (word) => {
    if (word.startsWith("PSR", 1)) return undefined;
    known ??= controlRegisters();
    return known.get(word);
  };
}

export function controlRegisterKind(): OperandKind {
  const find = lookUp();
  return keyword(ADDRESS, "a register of CP14 or CP15", ["SCTLR", "TTBR0", "ICIALLU"], (word) => find(word)?.address);
}

/** A rule, so that its reason counts for more than another row's "unknown register". */
function access(position: number, problemWith: (word: string, register?: ControlRegister) => string | false): Rule {
  return () => {
    const find = lookUp();
    return (match) => {
      const word = match.word(match.operands[position]);
      const problem = problemWith(word, find(word));
      return !problem || (match.explaining && match.miss(badOperand, [`${word} ${problem}`]));
    };
  };
}

/** Each is an MRC or an MCR. `top` is the first field, which differs between the states. */
export function controlRegisterForms(top: string): Form[] {
  const needs: Feature[] = ["v7", "classic"];
  const pattern = (l: number, rt: string): string => `${top} 1110 opc1:3 L=${l} CRn ${rt} coproc opc2:3 1 CRm`;
  const readable = access(1, (_, register) => register?.only === "written" && "can only be written");
  const writable = access(0, (_, register) => register?.only === "read" && "can only be read");
  const operation = access(0, (_, register) => register?.only !== "written" && "is not an operation: use MSR or MRS");
  const alone = access(0, (word) => !TAKES_NO_VALUE.test(word) && "needs a register after it");
  return [
    form("MRS", "Rd, control_register", pattern(1, "Rd"), needs, { rules: [readable] }),
    form("MRS", "APSR_nzcv, DBGDSCRint", `${top} 1110 000 1 0000 1111 1110 000 1 0001`, needs),
    form("MSR", "control_register, Rn", pattern(0, "Rn"), needs, { rules: [writable] }),
    form("SYS", "control_register, Rn", pattern(0, "Rn"), needs, { rules: [operation] }),
    form("SYS", "control_register", pattern(0, "0000"), needs, { rules: [operation, alone] }),
  ];
}
