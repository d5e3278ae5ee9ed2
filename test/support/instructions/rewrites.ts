// What the judges must be told, where they lack one of armasm's spellings or would choose another encoding.
import { CONTROL_OPERATIONS, CONTROL_REGISTERS } from "./control-registers.js";
import type { StateName } from "./profiles.js";
import type { Line } from "./rows.js";
import { hex } from "./site.js";

export const NAMES: [RegExp, string][] = [
  [/ADDSUBX$/, "ASX"],
  [/SUBADDX$/, "SAX"],
  [/^FIX[SDE]$/, "FIX"],
  [/^SMI$/, "SMC"],
  [/^(VLDM)FD$|^(VSTM)EA$/, "$1$2IA"],
  [/^(VLDM)EA$|^(VSTM)FD$/, "$1$2DB"],
];

/** Makes a statement with the line's S and condition. */
type Say = (name: string, operands: string, suffix?: string) => string;
/** Gives the statements that stand for a line, or false to leave it alone. */
type Rewrite = (line: Line, say: Say, state: StateName) => string[] | false;

function numberOf(operand = "") {
  return Number(operand.slice(1));
}

/** A load of one constant, then the pool. A quad register is loaded as two doubles. */
function pooled(say: Say, name: string, register: string, data: string, width = "") {
  const double = 2 * numberOf(register);
  const registers = register[0] === "q" ? [`d${double}`, `d${double + 1}`] : [register];
  return [...registers.map((each) => say(name, `${each}, 1f`, width)), ".p2align 2, 0", `1: ${data}`];
}

const INTEGER_DATA = { 8: ".byte", 16: ".2byte", 32: ".4byte", 64: ".8byte" };

/** VLDR, FLD and LDF with an = become a move where the generators made the constant to fit one. */
const floatLiteral: Rewrite = ({ name, types, condition, row, operands: [register, value = ""] }, say, state) => {
  if (value[0] !== "=") return false;
  const [constant, size] = [value.slice(1), Number(/\d+/.exec(types)?.[0] ?? 0)];
  const isDouble = register[0] === "f" ? name === "LDFD" : register[0] === "d" && size !== 32;
  const isSimd = /=(move|floats)/.test(row) || (size === 8 && row.includes("=elements"));
  const misfits = /^(0\.1171875|32\.0|1\.03125|0x1234?|0xf*edc?b?)$/.test(constant) || (constant === "0.0" && !isSimd);
  const isMove = /=(small|-?fpa)/.test(row) || (isSimd && !(state === "arm" && condition));
  if (register[0] === "f" && isMove)
    return [say(`${constant[0] === "-" ? "MNF" : "MVF"}${name[3]}`, `${register}, #${constant.replace("-", "")}`)];
  const floatMoves = isSimd && constant === "32.0";
  if (isMove && (!misfits || floatMoves)) return [say("VMOV", `${register}, #${constant}`, types)];
  const directive = constant.startsWith("0x") ? INTEGER_DATA[size] : isDouble ? ".double" : ".float";
  const count = /^[dq]/.test(register) && !(directive === ".double") ? 64 / size : 1;
  return pooled(say, register[0] === "f" ? name : "VLDR", register, `${directive} ${Array(count).fill(constant)}`);
};

/** The generator gives two bytes. The move makes the higher, and the VORR adds the lower. */
const twoSteps: Rewrite = ({ types, operands: [register, value] }, say) => {
  const bits = Number(BigInt(value.slice(1)) & 0xffffn);
  if (types === ".I8") return [say("VMOV", `${register}, ${value}`, types), say("VORR", `${register}, #0`, ".I32")];
  const type = types === ".I16" ? types : ".I32";
  return [say("VMOV", `${register}, #${bits & 0xff00}`, type), say("VORR", `${register}, #${bits & 0xff}`, type)];
};

/** Thumb's ADRL is an ADDW of twelve bits, then an ADD of the rest. */
const thumbAdrl: Rewrite = ({ condition, operands: [rd, label] }, say, state) => {
  const distance = Number(label.slice(4)) - (condition ? 0 : 4) - (condition ? 4 : 0);
  const [name, size] = [distance < 0 ? "SUB" : "ADD", Math.abs(distance)];
  return (
    state !== "arm" &&
    size < 2 ** 20 && [
      say(`${name}W`, `${rd}, pc, #${size & 0xfff}`),
      say(name, `${rd}, ${rd}, #${size & ~0xfff}`, ".W"),
    ]
  );
};

/** ARM's ADRL takes as few high bits as leave a rest that fits. armasm 5 rotates each part as the judges do. */
const armAdrl: Rewrite = ({ operands: [rd, label] }, say, state) => {
  const distance = Number(label.slice(4)) - 8;
  const size = Math.abs(distance);
  const shifts = Array.from({ length: 16 }, (_, index) => 30 - 2 * index);
  const fits = (value: number) => shifts.some((by) => value % 2 ** by === 0 && value < 256 * 2 ** by);
  const high = shifts
    .map((by) => size - (size % 2 ** by))
    .find((part) => (part || !size) && fits(part) && fits(size - part));
  const name = distance < 0 ? "SUB" : "ADD";
  return (
    state === "arm" &&
    high !== undefined && [say(name, `${rd}, pc, #${high}`), say(name, `${rd}, ${rd}, #${size - high}`)]
  );
};

/** MRS, MSR and SYS with a name of CP14 or CP15. */
const controlRegister: Rewrite = ({ name, operands, width }, say) => {
  const [named, core = "r0"] = name === "MRS" ? operands.toReversed() : operands;
  const place = { ...CONTROL_REGISTERS, ...CONTROL_OPERATIONS, DBGDSCRint: "p14, 0, R, c0, c1, 0" }[named];
  return place !== undefined && [say(name === "MRS" ? "MRC" : "MCR", place.replace("R", core), width)];
};

export const REWRITES: [RegExp, Rewrite][] = [
  [/^(MRS|MSR|SYS)$/, controlRegister],
  [/^ADRL$/, armAdrl],
  [
    /^SRS/,
    ({ name, width, operands: [mode] }, say) => /^#.*!$/.test(mode) && [say(name, `sp!, ${mode.slice(0, -1)}`, width)],
  ],
  // llvm-mc takes no .W here, and GNU as no APSR_nzcv.
  [/^MRC2$/, ({ name, width, operands }, say) => width === ".W" && [say(name, operands.join(", "))]],
  // With .N, only a load from the pool has 16 bits.
  [
    /^LDR$/,
    ({ width, operands: [rt, value] }, say, state) =>
      state === "thumb" &&
      width === ".N" &&
      value[0] === "=" &&
      pooled(say, "LDR", rt, `.4byte ${value.slice(1)}`, width),
  ],
  // GNU as lacks this one mnemonic, so it is said as the CDP that it is.
  [
    /^EXPEZ$/,
    ({ condition, operands: [fd, fm] }) => {
      const source = fm[0] === "f" ? numberOf(fm) : 8 + [0, 1, 2, 3, 4, 5, 0.5, 10].indexOf(numberOf(fm));
      return (source > 7 || fm[0] === "f") && [`CDP${condition} p1, 7, c${8 + numberOf(fd)}, c8, c${source}, 3`];
    },
  ],
  [
    /^MOV32$/,
    ({ width, operands: [rd, value] }, say) => [
      say("MOVW", `${rd}, #${numberOf(value) & 0xffff}`, width),
      say("MOVT", `${rd}, #${numberOf(value) >>> 16}`, width),
    ],
  ],
  [/^(VLDR|FLD[SD]|LDF[SD])$/, floatLiteral],
  [/^VMOV2$/, twoSteps],
  [/^ADRL$/, thumbAdrl],
  [/^UND$/, ({ width, operands }, say) => [say("UDF", operands[0] ?? "#0", width)]],
  [
    /^(PUSH|POP)$/,
    ({ name, operands: [list] }, say) =>
      list.endsWith("^") && [say(name === "POP" ? "LDMIA" : "STMDB", `sp!, ${list}`)],
  ],
  [
    /^F([SU][HL]TO|TO[SU][HL])[SD]$/,
    ({ name, operands }, say) => [say(name, `${operands[0]}, ${operands[0] === operands[1] ? "" : "?"}${operands[2]}`)],
  ],
  [
    /^[SU]XT[BH]/,
    ({ name, width, operands }, say) =>
      operands.length === 1 && [say(name, `${operands[0].split(",")[0]}, ${operands[0]}`, width)],
  ],
  [/^VMRS$/, ({ operands: [rt, from] }, say) => rt === "pc" && [say("VMRS", `APSR_nzcv, ${from}`)]],
  [/^VSHLL$/, ({ types, operands: [qd, dm, by] }, say) => by === "#0" && [say("VMOVL", `${qd}, ${dm}`, types)]],
  [
    /^V(LD|ST)R$/,
    ({ name, operands: [register, address] }, say) => {
      const [, base, before, after] = /^\[(\w+)(?:, #(.+)\]!|\], #(.+))$/.exec(address) ?? [];
      const size = register[0] === "s" ? 4 : 8;
      const mode = Number(before) === -size ? "DB" : Number(after) === size ? "IA" : "";
      return mode !== "" && [say(`${name.slice(0, 3)}M${mode}`, `${base}!, {${register}}`)];
    },
  ],
  [
    /^C[MN]FE?$/,
    ({ name, operands: [fn, value] }, say) =>
      value.startsWith("#-") && [
        say(
          name.replace(/[MN]/, (letter) => (letter === "M" ? "N" : "M")),
          `${fn}, #${value.slice(2)}`,
        ),
      ],
  ],
  // GNU as will not make a MOVW of a constant for sp.
  [
    /^LDR$/,
    ({ operands: [rt, value] }, say, state) =>
      state === "arm" && rt === "sp" && /^=\d{1,4}$/.test(value) && [say("MOV", `sp, #${hex(numberOf(value))}`)],
  ],
];
