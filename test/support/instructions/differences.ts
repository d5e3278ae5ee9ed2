// Where we differ from both judges on purpose. Each entry must be needed, so that the lists cannot go stale.
import type { Line } from "./rows.js";

/** Says a line so that a judge picks armasm's encoding. The bytes must then be equal. */
type Choice = readonly [why: string, respell: (line: Line) => Partial<Line> | false];

function opposite({ name, operands }: Line, suffix: string): Partial<Line> | false {
  const constant = operands.at(-1) ?? "";
  if (!/^(ADD|SUB)$/.test(name) || !constant.startsWith("#")) return false;
  const value = Number(constant.slice(1)) | 0;
  const other = (name === "ADD" ? "SUB" : "ADD") + suffix;
  return value < 0 && { name: other, operands: operands.with(-1, `#${-value}`), ...(suffix && { width: "" }) };
}

function singleTransfer({ name, operands: [base, list] }: Line): Partial<Line> | false {
  if (!/^(LD|ST)M/.test(name) || !/^\{\w+\}$/.test(list)) return false;
  const [rn, decrements] = [base.replace("!", ""), /DB|LDMEA|STMFD/.test(name)];
  const written = decrements ? `[${rn}, #-4]!` : `[${rn}], #4`;
  const address = base.endsWith("!") ? written : `[${rn}, #${decrements ? -4 : 0}]`;
  return { name: `${name.slice(0, 2)}R`, width: ".W", operands: [list.slice(1, -1), address] };
}

export const CHOICES: Choice[] = [
  [
    "a small negative constant gives ADDW or SUBW, not a shifted constant",
    (line) => !line.flags && opposite(line, "W"),
  ],
  ["a negative constant is turned round before an encoding is chosen", (line) => opposite(line, "")],
  [
    "a transfer on sp narrows to PUSH or POP",
    ({ name, operands: [base, list] }) =>
      base === "sp!" &&
      /^(STM(FD|DB)|LDM(FD|IA)?)$/.test(name) && { name: name[0] === "S" ? "PUSH" : "POP", operands: [list] },
  ],
  ["a list of one register gives a 32-bit LDR or STR", singleTransfer],
  [
    "an offset of -0 is 0 wherever a smaller or plainer encoding then fits",
    ({ operands }) => /#-0\]$/.test(operands.join()) && { operands: operands.map((text) => text.replace("#-0", "#0")) },
  ],
  [
    "a shift that is written takes 32 bits, even a shift by 0",
    ({ operands }) => /(LSR|ASR|ROR) #0$/.test(operands.join()) && { width: ".W" },
  ],
  ["a conditional branch back by more than 1 MiB gets an IT", ({ name }) => name === "B" && { block: "implied" }],
  [
    "under CODE16, LDR with a byte is a MOV that sets the flags",
    ({ name, operands: [rt, value] }) =>
      name === "LDR" && /^=\d+$/.test(value) && { name: "MOV", operands: [rt, value.replace("=", "#")] },
  ],
  [
    "under CODE16, NOP is a move on any processor",
    ({ name }) => name === "NOP" && { name: "MOV", operands: ["r8", "r8"] },
  ],
  [
    "under CODE16, LDMIA has its ! even when it loads the base",
    ({ name, operands }) => name === "LDMIA" && { operands: operands.with(0, operands[0].replace("!", "")) },
  ],
];

/** Lines that the judges let pass, as the statement, then ` => `, then our message. */
export const STRICTER: (readonly [why: string, RegExp])[] = [
  [
    "the architecture calls pc unpredictable here",
    /^(RBIT|PLDW|BXJ|BLX|MSR|SYS|MCR|STC|FST|V?MOV|VDUP|FM|FIX|FLT|[RW]F[SC]|LDR\w*T|[VF](LD|ST)M|ADRL|MIA|MAR|MRA).*=> A920[15]E pc /,
  ],
  ["the architecture calls sp unpredictable here in Thumb state", /^(V?MOV|VDUP|FM|BL?XNS|VM[RS]).*=> A9201E sp /],
  ["the status of an exclusive store must have a register of its own", /^ST[RL]EX.*=> A9205E the status/],
  ["ADS forbids a multiply to overwrite its first source", /^[SU]?M(UL|LA).*=> A9205E before ARMv6/],
  ["CODE16 has no IT blocks", /=> A9207E .* under CODE16/],
  ["MOVW cannot write pc", /^MOV pc, #.*=> A1510E/],
  ["a shift to the right, as a mnemonic, is by 1 or more", /^(LSR|ASR|ROR).* #0 => A9117E/],
  ["a transfer has at most 16 double registers", /^F(LD|ST)M.*=> A9212E .*16/],
  ["no value is masked into its element", /^V.*[#=]0x100000000 => A9204E/],
  ["the condition would be dropped", /^(V(ADD|SUB)L|SG).*=> A(9207|1603)E/],
  ["a width that cannot be had is not ignored", /\.[NW]\b.*=> A9211E/],
  ["the instruction would become a NOP", /^CBN?Z.*=> A9208E the target is -2 /],
  ["a pair of instructions would put a written IT block out of step", /^(ADR(..)?L|MOV32|VMOV2|VLDR\S* q).*=> A1603E/],
];
