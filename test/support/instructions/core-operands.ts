// Operands of the ARM, Thumb and coprocessor rows. The ranges are the architecture's, stated afresh.
import { CONTROL_OPERATIONS, CONTROL_REGISTERS } from "./control-registers.js";
import { type Generator, hex, marked, type Site, words } from "./site.js";

function registers(site: Site, field: string) {
  if (!field.startsWith("R")) return [field, "r3"];
  const others = site.used;
  const own = `r${site.core(field)}`;
  const pairs = /^(LD|ST)R(EX)?D$/.test(site.name) ? ["r1", "r12", "lr"] : [];
  return [own, "sp", "pc", ...(site.narrow ? ["r7", "r8", "lr"] : []), ...pairs, ...others.filter((r) => r !== own)];
}

function shifts(site: Site, names: string[], most = 32) {
  const amounts = [0, 1, most - 1, most, most + 1, -1];
  const typical = `${site.random.pick(names)} #${site.random.between(1, Math.min(most, 31))}`;
  return [typical, ...names.flatMap((name) => marked(`${name} #`, amounts))];
}

const ALL_SHIFTS = ["LSL", "LSR", "ASR", "ROR"];

function shiftsOf(site: Site, kind: string): string[] {
  if (kind === "shift") return [...shifts(site, ALL_SHIFTS), "RRX"];
  if (kind === "ROR #8*n") return [...marked("ROR #", site.range(0, 24, 8)), "LSL #8"];
  if (kind === "LSL #imm2") return [...marked("LSL #", site.range(0, 3)), "LSR #1"];
  if (kind === "LSL #1") return ["LSL #1", "LSL #0", "LSL #2", "LSR #1"];
  const [names, amount] = kind.split(" ");
  if (amount === "#n") return [...shifts(site, names.split("|")), "ROR #1"];
  const [typical, ...edges] = registers(site, "Rs");
  const name = names === "shift" ? site.random.pick(ALL_SHIFTS) : names;
  return [`${name} ${typical}`, ...marked(`${name} `, edges), ...ALL_SHIFTS.map((other) => `${other} ${typical}`)];
}

function shifted(site: Site, field: string, kind?: string) {
  const [register, ...edges] = registers(site, field);
  if (!kind) return [register, ...edges];
  const all = shiftsOf(site, kind);
  return [...marked(`${register}, `, all), register, ...edges, ...edges.map((edge) => `${edge}, ${all[0]}`)];
}

function offsets(site: Site, text: string) {
  const [, sign, bits, scale = "1"] = /^#([±-]?)imm(\d+)(?:\*(\d))?$/.exec(text) ?? [];
  if (bits) {
    const most = (2 ** Number(bits) - 1) * Number(scale);
    return marked("#", [...site.range(sign ? -most : 0, sign === "-" ? -1 : most, Number(scale)), 0, "-0"]);
  }
  const all = shifted(site, "Rm", /, ([^}]+)/.exec(text)?.[1]);
  const negative = `-${all[0]}`;
  return text[0] === "±" && site.random.between(0, 1)
    ? [negative, ...all]
    : [...all, negative, `r${site.core("Rm")}, LSL #4`];
}

function address(site: Site, base: string, inner?: string, anyMode?: string, outer?: string) {
  const [register, ...bases] = registers(site, base.split("|")[0]);
  const [offset, ...edges] = (inner ?? outer) ? offsets(site, inner ?? outer) : ["#0", "#4"];
  const modes = [(b, o) => `[${b}, ${o}]`, (b, o) => `[${b}, ${o}]!`, (b, o) => `[${b}], ${o}`];
  const mode = () => (outer ? modes[2] : anyMode ? site.random.pick(modes) : modes[0]);
  return [
    (inner ?? outer) ? mode()(register, offset) : `[${register}]`,
    `[${register}]`,
    ...modes.map((each) => each(register, offset)),
    ...edges.map((edge) => mode()(register, edge)),
    ...bases.flatMap((other) => (anyMode ? modes : [mode()]).map((each) => each(other, offset))),
  ];
}

function constant({ random, thumb }: Site) {
  const byte = random.between(1, 255);
  if (thumb && random.between(0, 2) === 0) return byte * random.pick([1, 0x10001, 0x1000100, 0x1010101]);
  const by = thumb ? random.between(1, 24) : 2 * random.between(0, 15);
  return (byte << by) | (by ? byte >>> (32 - by) : 0);
}

const NEAR_CONSTANTS = [
  0, 255, 256, 257, 0x1fe, 0x3fc, 0xff000000, 0x80000000, 0xf000000f, 0xab00ab, 0xab00ac, 0x10001,
];

function constants(site: Site, mark: string, change: string) {
  const changed = (value: number) => (change === "~" ? ~value : change === "-" ? -value : value);
  return [constant(site), ...NEAR_CONSTANTS].map((value) => mark + hex(changed(value)));
}

/** The widths of fields whose names do not give them. */
function widthOf({ name }: Site, field: string) {
  const widths = { opc1: /^M(CR|RC)2?$/.test(name) ? 3 : 4, opc2: 3, mode: 5, option: 4, rotation: 4, half: 16 };
  return field === "sat_imm" ? (name.endsWith("16") ? 4 : 5) : (widths[field] ?? Number(field.slice(3)));
}

function plain(site: Site, mark: string, minus: string, field: string, scale = "1", plusOne = "0") {
  const [step, least] = [Number(scale), Number(plusOne)];
  const numbers = site.range(least, least + (2 ** widthOf(site, field) - 1) * step, step);
  return marked(mark, minus ? numbers.map((number) => 0 - number) : numbers);
}

/** How far each kind of instruction reaches from pc, in ARM state and in Thumb state. */
const REACHES: [RegExp, number[], number[]][] = [
  [/^B$/, [2 ** 25], [256, 2048, 2 ** 20, 2 ** 24]],
  [/^BLX?$/, [2 ** 25], [2 ** 22, 2 ** 24]],
  [/^CBN?Z$/, [], [128]],
  [/^ADRL$/, [256, 2 ** 16], [4096, 2 ** 20]],
  [/^ADR$/, [256, 1024], [1024, 4096]],
  [/^(LD|ST)R(S?H|SB)$/, [256], [4096]],
  [/^(LD|ST)RD$/, [256], [1024]],
  [/^(LDR|STR|PL)/, [4096], [1024, 4096]],
  [/./, [1024], [1024]],
];

function labels({ name, thumb, narrow, random }: Site) {
  const limits = REACHES.find(([names]) => names.test(name))[thumb ? 2 : 1];
  const deltas = /^C?B/.test(name) ? [-4, -2, 0, 2, 4] : [-4, -2, -1, 0, 1, 4];
  const near = 4 * random.between(narrow ? 0 : -30, 30);
  const distances = [0, ...limits, ...limits.map((limit) => -limit)].flatMap((end) => deltas.map((by) => end + by));
  return [near, ...distances].map((distance) => `{PC}+${distance + (thumb ? 4 : 8)}`.replace("+-", "-"));
}

function lists(site: Site, kind: string) {
  const base = site.used[0] ?? "r0";
  const isSingle = kind.startsWith("<Rt");
  const members = [...(isSingle ? "a" : "abcd".slice(site.random.between(0, 2)))].map((field) =>
    site.core(`R${field}`),
  );
  const list = (...more: number[]) =>
    `{${[...new Set([...(isSingle && more.length ? [] : members), ...more])]
      .sort((a, b) => a - b)
      .map((number) => `r${number}`)}}`;
  const extras = [[8], [13], [14], [15], [14, 15], [Number(base.slice(1))]];
  return [list(), ...extras.map((more) => list(...more)), "{r0-r7}", `{${base}}`, `${list()}^`, `${list(15)}^`];
}

const BANKED = [
  ..."r8 r9 r10 r11 r12 SP LR".split(" ").flatMap((name) => [`${name}_usr`, `${name}_fiq`]),
  ..."irq svc abt und mon".split(" ").flatMap((mode) => [`SP_${mode}`, `LR_${mode}`, `SPSR_${mode}`]),
  "SPSR_fiq SPSR_hyp SP_hyp ELR_hyp | LR_hyp SPSR_usr r8_irq",
].join(" ");
const SYSTEM =
  "MSP PSP PRIMASK BASEPRI BASEPRI_MAX FAULTMASK CONTROL MSPLIM PSPLIM IPSR EPSR IEPSR APSR IAPSR EAPSR XPSR PSR " +
  "MSP_NS PSP_NS MSPLIM_NS PSPLIM_NS PRIMASK_NS BASEPRI_NS FAULTMASK_NS CONTROL_NS SP_NS";

export const CORE_OPERANDS: Generator[] = [
  [/^(R\w+|sp|lr|pc)[|\w]*$/, registers],
  [/^(R\w+|sp)[|\w]*!$/, (site, field) => [...registers(site, field).map((r) => `${r}!`), registers(site, field)[0]]],
  [
    /^(R\w+|sp)[|\w]*\{!\}$/,
    (site, field) => {
      const all = registers(site, field);
      return [all[0] + site.random.pick(["", "!"]), ...all.flatMap((register) => [register, `${register}!`])];
    },
  ],
  [/^Rt\+1$/, (site) => marked("r", [site.core("Rt") + 1, site.core("Rt"), site.core("Rt") + 2])],
  [/^(R\w+)[|\w]*[{<], (.+)[}>]$/, shifted],
  [
    /^\[Rn[|\w]*\], \{option\}$/,
    (site) => [...site.range(0, 255).map((option) => `[r${site.core("Rn")}], {${option}}`), "[sp], {1}"],
  ],
  [/^\[([\w|]+)(?:, (.+))?\](\{!\})?(?:, (.+))?$/, address],
  [/^([#=])([-~]?)const$/, constants],
  [/^#0$/, () => ["#0", "#1", "#-1"]],
  [/^#mode!$/, (site) => site.range(0, 31).map((mode) => `#${mode}!`)],
  [/^#lsb$/, (site) => marked("#", [site.remembered("lsb", () => site.random.between(0, 31)), 0, 31, 32, -1])],
  [/^#width$/, (site) => marked("#", site.range(1, 32 - site.remembered("lsb", () => 0)))],
  [/^#low$/, ({ random }) => marked("#", [random.word(), 0, 0xffff, 0x10000, -1].map(hex))],
  [/^#imm5\((\d+)\.\.(\d+)\)$/, (site, least, most) => marked("#", site.range(Number(least), Number(most)))],
  [/^([#=])(-?)(imm\d+|opc[12]|mode|option|rotation|half|sat_imm)(?:\*(\d))?(?:\+(1))?$/, plain],
  [/^=literal$/, ({ random }) => [`=${hex((random.word() | 0x10000081) & ~0x2000102)}`]],
  [/^label$/, labels],
  [/^((?:loaded|stored)\{\^\}|<r0-.*|<Rt.*)$/, lists],
  // p10 and p11 are VFP's, and ARMv8 leaves p0-p7 only.
  [/^coproc$/, ({ random }) => marked("p", [random.between(0, 7), 0, 15, 16])],
  [/^CR[dnm]$/, ({ random }) => marked("c", [random.between(0, 15), 0, 15, 16])],
  [/^acc0$/, words("acc0 | acc1")],
  [/^psr$/, words("CPSR SPSR APSR | CPSR_c")],
  [
    /^psr_fields$/,
    words("CPSR_c CPSR_x CPSR_s CPSR_f SPSR_fc SPSR_cxsf | CPSR SPSR_all APSR_nzcvq APSR_g APSR_nzcvqg CPSR_cc"),
  ],
  [/^banked_register$/, words(BANKED)],
  [/^system_register$/, words(`${SYSTEM} | BASEPRI_MAX_NS CPSR`)],
  [/^system_fields$/, words(`${SYSTEM} APSR_nzcvq APSR_g APSR_nzcvqg XPSR_nzcvq | MSP_g`)],
  [
    /^control_register$/,
    (site) => words(Object.keys(site.name === "SYS" ? CONTROL_OPERATIONS : CONTROL_REGISTERS).join(" "))(site),
  ],
  [/^aif$/, words("a i f ai if aif fia | x")],
  [/^if$/, words("i f if | a")],
  [/^endian$/, words("BE LE | ME")],
  [/^barrier$/, words("SY ST ISH ISHST NSH NSHST OSH OSHST SH SHST UN UNST")],
  [/^(SY|APSR_nzcv|DBGDSCRint)$/, (_, word) => [word]],
  [/^firstcond$/, words("EQ NE CS CC MI PL VS VC HI LS GE LT GT LE HS LO")],
];
