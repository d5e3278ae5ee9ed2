// Makes lines of source from each row of the tables.
import { operandNames } from "../../../src/isa/operand-syntax.js";
import { allForms, TABLES } from "../../../src/isa/tables.js";
import { DIALECTS } from "../../../src/isa/target/dialect.js";
import { CORE_OPERANDS } from "./core-operands.js";
import { FLOAT_OPERANDS } from "./float-operands.js";
import { rowKey } from "./outcomes.js";
import type { StateName } from "./profiles.js";
import { Random, Site } from "./site.js";

export interface Line {
  name: string;
  flags: string;
  condition: string;
  width: string;
  /** The row's own, where the source may have more particular ones, or none. */
  types: string;
  /** In full, even where the source leaves the first out. */
  operands: string[];
  /** The instructions of its block, for an IT. */
  after: string[];
  /** Whether it stands in an IT block, and who wrote that. */
  block: "written" | "implied" | undefined;
  statement: string;
  /** As armasm is given it, with any IT before it. */
  text: string;
  /** The row that it was made from. */
  row: string;
}

export function rowsOf(state: StateName) {
  const context = { thumb: state !== "arm", dialect: DIALECTS.keil };
  return TABLES[["arm", "thumb", "code16"].indexOf(state)].flatMap((table) => allForms(table, context));
}

const GENERATORS = [...FLOAT_OPERANDS, ...CORE_OPERANDS];
const HAS_16_BITS = /^(MOV|CMP|ADD|SUB|LDR|STR|B|PUSH|POP)$/;
const CONDITIONS = "EQ NE CS CC MI PL VS VC HI LS GE LT GT LE HS LO".split(" ");

function samples(kind: string, site: Site) {
  for (const [pattern, generate] of GENERATORS) {
    const groups = pattern.exec(kind);
    if (groups) return generate(site, ...groups.slice(1));
  }
  throw new Error(`no generator for the operand ${kind} of ${site.name}`);
}

/** Before the unified syntax, the condition came before S and before the letters that follow these stems. */
export function oldOrder({ name, flags, condition }: Pick<Line, "name" | "flags" | "condition">, isFpa = false) {
  const at = isFpa || /^(LD[RMC]|ST[RMC]|SWP|ADR)(?!EX|2)/.test(name) ? 3 : name.length;
  return name.slice(0, at) + condition + name.slice(at) + flags;
}

/** A row's type stands for the more particular ones too. */
function particular(type: string, random: Random) {
  if (/^I/.test(type)) return random.pick([..."IISU"]) + type.slice(1);
  return /^\d/.test(type) ? random.pick(["", "", "I", "S", "U"]) + type : type;
}

function blockAfter(name: string, condition: string) {
  const opposite = CONDITIONS[CONDITIONS.indexOf(condition) ^ 1];
  return [...name.slice(1)].map((letter) => `MOV${letter === "T" ? condition : opposite} r8, r9`);
}

/** Random lines with each choice of suffixes, then one line for each limit of each operand. */
export function linesOf(form, state: StateName, doubles: number): Line[] {
  const row = rowKey(form);
  const random = new Random(row);
  const [, name, flagMark, optional, typeList] = /^(\w+)(\{[Ss]\}|<S>)?(\{)?([.\w]*)/.exec(form.mnemonic);
  const kinds = operandNames(form);
  const isShort = kinds.length > 1 && kinds[0][0] === "{";
  const hasOptionalEnd = !isShort && kinds.at(-1)?.[0] === "{";
  const thumb = state !== "arm";
  const narrow = thumb && !/^(111[01]1|1111|1110 ?1|111 )/.test(form.pattern);
  const isFpa = form.needs.includes("fpa");
  const size = Number(/\d+$/.exec(typeList)?.[0]);
  const operandSamples = () => {
    const site = new Site(name, size, thumb, narrow, doubles, random);
    return kinds.map((kind) => samples(kind[0] === "{" ? kind.slice(1, -1) : kind, site));
  };
  const line = (operands: string[], flags: string, condition = "", width = "", dropped = 0): Line => {
    const omitsTypes = optional && random.between(0, 2) === 0;
    const types = omitsTypes ? "" : typeList.replace("dt", "32").replace(/\w+/g, (type) => particular(type, random));
    const isOld = isFpa || random.between(0, 1) === 0;
    const stem = isOld ? oldOrder({ name, flags, condition }, isFpa) : name + flags + condition;
    const needsBlock = thumb && condition && name !== "B";
    const block = needsBlock ? (state === "thumb" && random.between(0, 2) === 0 ? "written" : "implied") : undefined;
    const statement = `${stem}${width}${types} ${operands.slice(dropped).join(", ")}`;
    const after = /^IT/.test(name) ? blockAfter(name, operands[0]) : [];
    const text = [...(block === "written" ? [`IT ${condition}`] : []), statement, ...after].join("⏎");
    return {
      name,
      flags,
      condition,
      width,
      types: typeList.replace(".dt", ""),
      operands,
      after,
      block,
      statement,
      text,
      row,
    };
  };
  const typical = () => operandSamples().map(([first]) => first);
  const flagChoices = flagMark === "<S>" ? ["S"] : flagMark ? ["", "S"] : [""];
  const widths = state === "thumb" && !/^[VF]|^IT/.test(name) ? ["", ".W", ".N"] : [""];
  // The judges have no conditional UND in ARM state.
  const pickCondition = () => (name === "UND" && !thumb ? "" : random.pick(CONDITIONS));
  const lines = flagChoices.flatMap((flags) =>
    widths.flatMap((width) => ["", pickCondition()].map((condition) => line(typical(), flags, condition, width))),
  );
  const flags = flagMark === "{S}" ? random.pick(flagChoices) : flagMark && state === "thumb" ? "S" : "";
  const condition = thumb && form.pattern.includes("cond ") && name === "B" ? random.pick(CONDITIONS) : "";
  // Without .W, a 16-bit row could take the line before this one is asked.
  const edgeWidths = state === "thumb" && !narrow && HAS_16_BITS.test(name) ? ["", ".W"] : [""];
  const all = operandSamples();
  const base = all.map(([first]) => first);
  if (hasOptionalEnd) lines.push(line(base.slice(0, -1), flags));
  if (isShort) {
    const [, second, ...rest] = typical();
    const first = second.split(",")[0];
    if (first[0] === base[0][0]) lines.push(line([first, second, ...rest], flags, "", "", 1));
  }
  const field = (kind: string) => /\w*/.exec(kind.replace("{", ""))[0];
  for (const [index, [, ...edges]] of all.entries()) {
    const twins = kinds.map(
      (kind) => /^[RSDQ]/.test(field(kind)) && !kind.includes("+") && field(kind) === field(kinds[index]),
    );
    for (const edge of new Set(edges)) {
      // Neither judge keeps the sign of a zero after .W.
      for (const width of edge.includes("#-0") ? [""] : edgeWidths)
        lines.push(line(base.with(index, edge), flags, condition, width));
      if (twins.indexOf(true) === index && twins.lastIndexOf(true) > index)
        lines.push(
          line(
            base.map((text, other) => (twins[other] ? text.replace(/^\w+/, edge) : text)),
            flags,
          ),
        );
    }
  }
  return lines;
}
