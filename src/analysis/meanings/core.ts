// Loads, stores, branches and system instructions.
import type { MeaningRow } from "./table.js";

export const SIZE = {
  "": "a word",
  B: "a byte",
  H: "a halfword",
  D: "two words",
  SB: "a signed byte",
  SH: "a signed halfword",
};
const UNPRIVILEGED = { T: ", with the rights of unprivileged code" };
const MODES = "(IA|IB|DA|DB|FD|FA|ED|EA|)";

export const ADDRESSING = {
  "": "from the base upwards",
  IA: "from the base upwards",
  IB: "from above the base upwards",
  DA: "from the base downwards",
  DB: "from below the base downwards",
  FD: "on a full descending stack",
  FA: "on a full ascending stack",
  ED: "on an empty descending stack",
  EA: "on an empty ascending stack",
};

const MEMORY: readonly MeaningRow[] = [
  ["LDR(|B|H|D|SB|SH)(T?)", "load $1 from memory$2", SIZE, UNPRIVILEGED],
  ["STR(|B|H|D)(T?)", "store $1 in memory$2", SIZE, UNPRIVILEGED],
  [`(LD|ST)M${MODES}`, "$1 several registers, $2", { LD: "load", ST: "store" }, ADDRESSING],
  ["PUSH", "store registers on the stack"],
  ["POP", "load registers from the stack"],
  ["SWP(B?)", "swap $1 with memory, in one step", SIZE],
  [
    "LD(R|A)EX([BHD]?)",
    "load $2$1, and claim the address for an exclusive store",
    { A: " before any later access" },
    SIZE,
  ],
  [
    "ST(R|L)EX([BHD]?)",
    "store $2$1 if the exclusive claim still holds; the first register gets 0 if it did",
    { L: " after all earlier accesses," },
    SIZE,
  ],
  ["LDA([BH]?)", "load $1 before any later access (acquire)", SIZE],
  ["STL([BH]?)", "store $1 after all earlier accesses (release)", SIZE],
  ["CLREX", "give up the exclusive claim"],
  ["PL(D|DW|I)", "hint that an address will soon be $1", { D: "read", DW: "written", I: "run" }],
  ["ADR(L?)", "put a label's address in a register, by adding to pc$1", { L: " in two steps" }],
  [`RFE${MODES}`, "return from an exception: load pc and the status, $1", ADDRESSING],
  [`SRS${MODES}`, "store lr and the saved status by another mode's sp, $1", ADDRESSING],
];

const CONTROL: readonly MeaningRow[] = [
  ["B", "branch to a label"],
  ["BL", "call: branch, and keep the return address in lr"],
  ["BX", "branch to the address in a register, whose bit 0 chooses Thumb state"],
  ["BLX", "call, and change between ARM and Thumb state as needed"],
  ["BXJ", "enter Jazelle state if that is possible, and otherwise do as BX"],
  ["B(L?)XNS", "$1 non-secure code", { "": "branch to", L: "call" }],
  ["CB(N?)Z", "branch forwards if a register is $1zero", { N: "not " }],
  ["TB([BH])", "branch forwards by a distance from a table of $1", { B: "bytes", H: "halfwords" }],
  ["IT[TE]{0,3}", "make up to four instructions conditional: T for the condition, E for its opposite"],
  ["SWI|SVC", "call the operating system, through an exception"],
  ["SM[CI]", "call the secure monitor"],
  ["HVC", "call the hypervisor"],
  ["ERET", "return from an exception"],
  ["BKPT", "stop for a debugger"],
  ["UDF|UND", "raise the exception for an undefined instruction"],
  ["MRS", "read a status or system register"],
  ["MSR", "write a status or system register"],
  ["CPS(|IE|ID)", "$1", { "": "change the processor's mode", IE: "enable interrupts", ID: "disable interrupts" }],
  ["SETEND", "choose the byte order of data"],
  ["NOP", "do nothing"],
  ["YIELD", "hint that another thread could run"],
  ["WF([EI])", "sleep until $1", { E: "an event", I: "an interrupt" }],
  ["SEV(L?)", "send an event to $1", { "": "all processors", L: "this processor" }],
  ["DBG", "give a hint to the debug system"],
  ["DMB", "keep earlier memory accesses before later ones"],
  ["DSB", "wait until earlier memory accesses are complete"],
  ["ISB", "fetch the following instructions anew"],
  ["CSDB", "keep the results of speculation from later instructions"],
  ["P?SSBB", "keep later loads from passing earlier stores by speculation"],
  ["SG", "mark a place where non-secure code may enter secure code"],
  ["TT(A?)(T?)", "ask for an address's security and permissions$1$2", { A: " in the non-secure state" }, UNPRIVILEGED],
  ["CDP2?", "have a coprocessor do an operation"],
  ["SYS", "run a cache, TLB or other system operation, as an MCR to coprocessor 15"],
  [
    "M(CR|RC|CRR|RRC)2?",
    "copy $1 a coprocessor",
    { CR: "a register to", RC: "a register from", CRR: "two registers to", RRC: "two registers from" },
  ],
  ["(LD|ST)C2?L?", "$1 a coprocessor's registers", { LD: "load", ST: "store" }],
];

export const CORE_MEANINGS: readonly MeaningRow[] = [...MEMORY, ...CONTROL];
