// Operands of the VFP, Advanced SIMD and FPA rows. The ranges are the architecture's, stated afresh.
import { type Generator, hex, marked, type Site, words } from "./site.js";

function registers(site: Site, letter: string, field: string) {
  const count = { S: 32, D: site.doubles, Q: 16, F: 8 }[letter];
  const own = site.remembered(letter + field, () => site.random.between(0, count - (letter === "S" ? 2 : 1)));
  return marked(letter.toLowerCase(), [own, 0, count - 1, ...(letter === "D" && count === 16 ? [16] : [])]);
}

/** A multiply takes its scalar from the first 8 or 16 registers. */
function scalars(site: Site, field: string) {
  const size = site.size || 32;
  const count = field === "m" && site.name !== "VDUP" ? size / 2 : site.doubles;
  const [register, ...others] = site.range(0, count - 1).filter((number) => number >= 0);
  const lanes = [...site.range(0, 64 / size - 1), ""];
  return [...lanes.map((lane) => `d${register}[${lane}]`), ...others.map((other) => `d${other}[0]`)];
}

function runs({ doubles, random }: Site, letter: string) {
  const [r, count, longest] = letter === "S" ? ["s", 32, 32] : ["d", doubles, 16];
  const first = random.between(0, count - 2);
  const run = (from: number, to: number) => `{${r}${from}-${r}${to}}`;
  return [
    run(first, random.between(first + 1, Math.min(first + longest, count) - 1)),
    ...[run(0, longest - 1), run(0, longest), run(count - 2, count - 1), run(count - 1, count)],
    ...[`{${r}${first}}`, `{${r}0, ${r}1, ${r}2}`, `{${r}0, ${r}2}`, "{r0}"],
  ];
}

/** Such as `<Dd[x], Dd+2[x]>`. */
function elementLists(site: Site, members: string) {
  const steps = members.split(", ").map((member) => Number(/\+(\d)/.exec(member)?.[1] ?? 0));
  const lanes = members.includes("[x]") ? marked("[", site.range(0, 64 / site.size - 1)).map((l) => `${l}]`) : [];
  const lane = lanes[0] ?? (members.includes("[]") ? "[]" : "");
  const list = (first: number, index = lane, order = steps) => `{${order.map((step) => `d${first + step}${index}`)}}`;
  const firsts = site.range(0, 31 - steps.at(-1)).filter((first) => first >= 0);
  return [
    ...firsts.map((first) => list(first)),
    ...lanes.map((index) => list(2, index)),
    list(2, lane, steps.toReversed()),
    // GNU as crashes on a VLD1 to all lanes whose registers are apart.
    ...(site.name === "VLD1" && lane === "[]" ? [] : [list(2, lane, [...steps, steps.at(-1) + 3])]),
  ];
}

function elementAddresses(site: Site, alignments = "") {
  const [base, index] = [site.core("Rn"), site.core("Rm")];
  const ending = () => site.random.pick(["", "!", `, r${index}`]);
  const alignment = alignments ? `@${site.random.pick(alignments.split("|"))}` : "";
  return [
    `[r${base}${alignment}]${ending()}`,
    ...["", ...marked("@", [8, 16, 32, 64, 128, 256, 512])].map((each) => `[r${base}${each}]${ending()}`),
    ...["", "!", `, r${index}`, ", sp", ", pc", ", #7", `, -r${index}`].map((each) => `[r${base}${alignment}]${each}`),
    ...["[sp]", "[pc]", `[r${base}, #8]`, `[r${base}, r${index}]`],
  ];
}

function smallFloats({ random }: Site, mark: string) {
  const value = (random.pick([1, -1]) * random.between(16, 31) * 2 ** random.between(-3, 4)) / 16;
  return marked(mark, [value.toFixed(7), "0.125", "31.0", "-31.0", "0.1171875", "32.0", "1.03125", "0.0"]);
}

/** A byte in one of the places that an element of this size allows, filled with ones where `ones` says. */
function vectorConstants({ random, size }: Site, mark: string, invert: string, ones: boolean) {
  const byte = BigInt(random.between(1, 254));
  const width = Math.min(size, 32);
  const placed = [0n, 8n, 16n, 24n].slice(0, width / 8).map((by) => byte << by);
  const filled = ones && size === 32 ? [(byte << 8n) | 0xffn, (byte << 16n) | 0xffffn] : [];
  let good = [...placed, ...filled].map((value) => (size === 64 ? value * 0x100000001n : value));
  if (size === 64 && ones)
    good = [1, 2, 3].map(() => BigInt(`0x${[..."01234567"].map(() => random.pick(["00", "ff"])).join("")}`));
  if (size === 8 && !ones) good = [0n];
  const bad = size > 8 ? [0x123n, 0x1234n] : [];
  const values = [random.pick(good), ...good, 0n, ...bad].map((value) => BigInt.asUintN(size, invert ? ~value : value));
  return marked(mark, [...values, 1n << BigInt(size)].map(hex));
}

function decimal({ random }: Site) {
  return `=${random.pick(["", "-"])}${random.between(33, 99999)}.${random.between(1, 999)}e${random.between(-20, 20)}`;
}

function anyElement({ random, size }: Site) {
  const bits = (BigInt(random.word()) << 32n) | BigInt(random.word());
  return hex(BigInt.asUintN(size, (bits | 0x1111111111111111n) & 0x7777777777777777n));
}

/** Two bytes at the bottom of each word or halfword, which no one instruction can make. */
function twoBytes({ random, size }: Site) {
  const [low, high] = [BigInt(random.between(1, 127)), BigInt(random.between(128, 254))];
  return size === 8 ? low : ((high << 8n) | low) * (size === 64 ? 0x100000001n : 1n);
}

export const FLOAT_OPERANDS: Generator[] = [
  [/^([SDQF])([dnm])$/, registers],
  [
    /^Sm\+1$/,
    (site) =>
      marked(
        "s",
        [1, 0, 2].map((step) => site.remembered("Sm", () => 0) + step),
      ),
  ],
  [/^<Sm, Sm\+1>$/, (site) => [...site.range(0, 30).map((n) => `{s${n}, s${n + 1}}`), "{s2, s4}", "{s2}"]],
  [/^D([nm])\[x\]$/, scalars],
  [/^<([SD]) registers>$/, runs],
  [/^<(D[dn].*)>$/, elementLists],
  [/^\[Rn(?:\{?@([\d|]+)\}?)?\]\{!\|, Rm\}$/, elementAddresses],
  [/^\[Rn\], #size$/, (site) => [4, 8, 12, -4].map((size) => `[r${site.core("Rn")}], #${size}`)],
  [/^\[Rn, #-size\]!$/, (site) => [-4, -8, -12, 4].map((size) => `[r${site.core("Rn")}, #${size}]!`)],
  [/^([#=])(?:small_(?:single|double)|(?<=#)(?:single|double)|floats)$/, smallFloats],
  [/^=(single|double)$/, (site) => [decimal(site)]],
  [/^=elements$/, (site) => [`=${anyElement(site)}`]],
  [/^=pooled_floats$/, (site) => [decimal(site)]],
  [/^#0\.0$/, () => ["#0.0", "#0", "#1.0"]],
  [/^#fraction(16|32)$/, (site, size) => marked("#", site.range(size === "16" ? 0 : 1, Number(size)))],
  [/^#(\d+)\.\.(\d+)$/, (site, least, most) => marked("#", site.range(Number(least), Number(most)))],
  [/^#(8|16|32)$/, (_, size) => marked("#", [size, Number(size) + 1])],
  [/^([#=])(~?)move$/, (site, mark, invert) => vectorConstants(site, mark, invert, true)],
  [/^#(~?)bits$/, (site, invert) => vectorConstants(site, "#", invert, false)],
  [/^#two_steps$/, (site) => [`#${hex(twoBytes(site))}`]],
  [/^#fpa_constant$/, words("#0.0 #1.0 #2.0 #3.0 #4.0 #5.0 #0.5 #10.0 | #0 #1 #10 #6.0 #0.25")],
  [/^#-fpa_constant$/, words("#-1.0 #-2.0 #-3.0 #-4.0 #-5.0 #-0.5 #-10.0 | #-6.0")],
  [/^=(-?)fpa_constant$/, (site, sign) => marked(`=${sign}`, words("1.0 2.0 3.0 4.0 5.0 0.5 10.0")(site))],
  [/^count$/, (site) => marked("", site.range(1, 4))],
  [/^\[Rn\]\{!\}$/, (site) => [`[r${site.core("Rn")}]!`, `[r${site.core("Rn")}]`, "[sp]!", "[pc]!", "[r1, #12]"]],
  [/^vfp_register$/, words("FPSCR | FPEXC FPSID MVFR0 MVFR1 FPINST FPINST2 CPSR")],
  [/^FPSCR$/, words("FPSCR | FPEXC")],
];
