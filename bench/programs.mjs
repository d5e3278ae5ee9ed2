// Generates each workload in armasm's syntax and in GNU's, from one seeded stream of choices.

function chooser(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const REMARKS = ["next element", "keep the sign", "save for later", "mask the status bits", "scale to words", "done?"];
const CONSTANTS = 32;
const hex = (value) => `0x${value.toString(16).toUpperCase()}`;

/** Collects one program's lines in both syntaxes. */
class Program {
  armasm = [];
  gnu = [];

  add(armasm, gnu = armasm) {
    this.armasm.push(armasm);
    this.gnu.push(gnu);
  }

  statement(opcode, operands, remark, gnuOpcode = opcode) {
    const line = (name, mark) => {
      const text = `        ${name.padEnd(7)} ${operands}`;
      return remark ? `${text.padEnd(40)}${mark} ${remark}` : text;
    };
    this.add(line(opcode, ";"), line(gnuOpcode, "@"));
  }

  label(name) {
    this.add(name, `${name}:`);
  }

  begin(thumb, isCode = true) {
    this.add("; A generated program.", "        .syntax unified");
    for (let index = 0; index < CONSTANTS; index++) {
      this.add(`FIELD_${index} EQU ${index * 4}`, `        .equ FIELD_${index}, ${index * 4}`);
    }
    this.add(`        AREA |.text|, ${isCode ? "CODE" : "DATA"}, READONLY`, "        .text");
    this.add(thumb ? "        THUMB" : "        ARM", thumb ? "        .thumb" : "        .arm");
  }

  end() {
    this.add("        END", "        .end");
    return { armasm: `${this.armasm.join("\n")}\n`, gnu: `${this.gnu.join("\n")}\n` };
  }
}

/** Instructions that all three assemblers encode alike, in the proportions of compiled code. */
function instructionMix({ below, pick }, thumb) {
  const low = () => `r${below(8)}`;
  const any = () => `r${below(13)}`;
  const field = () => `#FIELD_${below(CONSTANTS)}`;
  const s = thumb ? "S" : "";
  return [
    () => [`MOV${s}`, `${low()}, #${below(256)}`],
    () => ["MOV", `${any()}, ${any()}`],
    () => ["LDR", `${low()}, [${low()}, ${field()}]`],
    () => ["LDR", `${any()}, [sp, #${4 * below(64)}]`],
    () => ["STR", `${low()}, [${low()}, ${field()}]`],
    () => [pick(["LDRB", "STRB", "LDRH"]), `r${below(4)}, [r${4 + below(4)}], #${1 + below(8)}`],
    () => [pick(["LDR", "STR"]), `${any()}, [${any()}, ${any()}, LSL #2]`],
    () => [pick(["ADD", "SUB"]) + s, `${low()}, ${low()}, ${low()}`],
    () => [pick(["ADD", "SUB"]), `${any()}, ${any()}, #${hex((1 + below(255)) << (2 * below(8)))}`],
    () => [pick(["AND", "ORR", "EOR", "BIC"]), `${any()}, ${any()}, #${hex(1 << below(24))}`],
    () => [
      pick(["ADD", "ORR", "EOR"]),
      `${any()}, ${any()}, ${any()}, ${pick(["LSL", "LSR", "ASR"])} #${1 + below(31)}`,
    ],
    () => ["CMP", `${low()}, #${below(256)}`],
    () => ["MLA", `${any()}, ${any()}, ${any()}, ${any()}`],
    () => [`LSL${s}`, `${low()}, ${low()}, #${1 + below(31)}`],
  ];
}

export function code(lines, thumb, seed = 1) {
  const choices = chooser(seed);
  const { below, pick } = choices;
  const mix = instructionMix(choices, thumb);
  const program = new Program();
  program.begin(thumb);
  let literal = 0x40021005;
  for (let routine = 0; program.armasm.length < lines; routine++) {
    program.add(`; Routine ${routine}: ${pick(REMARKS)}.`, `@ Routine ${routine}: ${pick(REMARKS)}.`);
    program.label(`routine_${routine}`);
    program.statement("PUSH", "{r4-r7, lr}");
    const blocks = 3 + below(5);
    for (let block = 0; block < blocks; block++) {
      for (let count = 3 + below(6); count > 0; count--)
        program.statement(...pick(mix)(), below(3) === 0 && pick(REMARKS));
      if (below(4) === 0) {
        literal += 0x104;
        program.statement("LDR", `r${below(8)}, =${hex(literal)}`);
      }
      if (below(6) === 0) program.statement("BL", `routine_${Math.max(routine - below(50), 0)}`);
      if (thumb && below(6) === 0) {
        program.statement("ITE", "EQ");
        for (const opcode of ["MOVEQ", "MOVNE"]) program.statement(opcode, `r${below(8)}, #${below(256)}`);
      }
      const target = below(4) === 0 && block > 0 ? block - 1 : Math.min(block + below(2), blocks - 1);
      program.statement(pick(["BEQ", "BNE", "BGE", "BLT", "BHI"]), `step_${routine}_${target}`);
      program.label(`step_${routine}_${block}`);
    }
    program.statement("POP", "{r4-r7, pc}");
    // With .balign, llvm-mc would pad with NOPs.
    program.add("        ALIGN", "        .balignw 4, 0");
    program.add("        LTORG", "        .ltorg");
    if (below(4) === 0) program.statement("DCD", `${below(1000)}, ${hex(below(2 ** 31))}`, undefined, ".word");
    program.add("");
  }
  return program.end();
}

export function tables(lines) {
  const { below, pick } = chooser(2);
  const program = new Program();
  program.begin(false, false);
  const list = (count, make) => Array.from({ length: count }, make).join(", ");
  const kinds = [
    ["DCD", ".word", () => list(4, () => hex(below(2 ** 32)))],
    ["DCW", ".hword", () => list(6, () => below(65536) - 32768)],
    ["DCB", ".byte", () => list(8, () => hex(below(256)))],
    ["DCD", ".word", () => list(2, () => `FIELD_${below(CONSTANTS)} + ${below(100)}`)],
    ["DCB", ".ascii", () => `"${pick(REMARKS).padEnd(24, ".")}"`],
  ];
  for (let table = 0; program.armasm.length < lines; table++) {
    const [opcode, gnuOpcode, operands] = pick(kinds);
    program.label(`table_${table}`);
    program.statement("DCD", `table_${below(table + 1)}`, "another table", ".word");
    for (let row = 8 + below(24); row > 0; row--)
      program.statement(opcode, operands(), below(8) === 0 && pick(REMARKS), gnuOpcode);
  }
  return program.end();
}

const MACROS = {
  armasm: `        MACRO
        MIX     $to, $from, $bits
        IF $bits = 0
        ADD     $to, $to, $from
        ELSE
        EOR     $to, $to, $from, ROR #$bits
        ENDIF
        MEND
        MACRO
        ROUND   $a, $b, $offset
        LDR     r12, [sp, #$offset]
        MIX     $a, r12, 0
        MIX     $b, $a, 7
        STR     $b, [sp, #$offset]
        MEND
        MACRO
        BLOCK   $a, $b, $count
        LCLA    at
        WHILE at < $count * 4
        ROUND   $a, $b, at
at      SETA    at + 4
        WEND
        MEND`,
  gnu: `        .macro  MIX to, from, bits
        .if \\bits == 0
        ADD     \\to, \\to, \\from
        .else
        EOR     \\to, \\to, \\from, ROR #\\bits
        .endif
        .endm
        .macro  ROUND a, b, offset
        LDR     r12, [sp, #\\offset]
        MIX     \\a, r12, 0
        MIX     \\b, \\a, 7
        STR     \\b, [sp, #\\offset]
        .endm
        .macro  BLOCK a, b, count
        .set    at, 0
        .rept   \\count
        ROUND   \\a, \\b, at
        .set    at, at + 4
        .endr
        .endm`,
};

export function macros(instructions) {
  const { below } = chooser(3);
  const program = new Program();
  program.begin(false);
  program.add(MACROS.armasm, MACROS.gnu);
  for (let made = 0; made < instructions; ) {
    const rounds = 4 + below(12);
    program.statement("BLOCK", `r${below(6)}, r${6 + below(6)}, ${rounds}`);
    made += 4 * rounds;
  }
  return program.end();
}
