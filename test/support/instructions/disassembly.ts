// Source made from bit patterns by llvm-mc, which knows nothing of our tables.
import { run } from "../judges.js";
import { llvmOptions, type Profile, type StateName } from "./profiles.js";
import { Random } from "./site.js";

export interface Decoded {
  /** In the judges' syntax, and in armasm's. */
  original: string;
  text: string;
  /** In hex, as llvm-mc encodes what it decoded. */
  bytes: string;
}

/** Many encodings need a field of all ones or all zeros, which plain random bits seldom give. */
function leaningWord(random: Random) {
  let word = random.word();
  for (const shift of [0, 4, 8, 12, 16]) {
    const lean = random.between(0, 5);
    if (lean === 0) word |= 15 << shift;
    if (lean === 1) word &= ~(15 << shift);
  }
  return word;
}

/** For each value of the highest twelve bits, `tries` words. In Thumb state, halfwords come first. */
function patterns(state: StateName, tries: number): Buffer[] {
  const random = new Random(state);
  const halves = (...units: number[]) => Buffer.from(Uint16Array.from(units).buffer);
  const found: Buffer[] = [];
  // An IT would change how the words after it are read.
  for (let half = 0; state === "thumb" && half < 0xe800; half += random.between(1, 12))
    if (half >> 8 !== 0xbf || (half & 15) === 0) found.push(halves(half));
  for (let top = state === "arm" ? 0xe00 : 0xe80; top < 0x1000; top++) {
    for (let count = 0; count < tries; count++) {
      const [high, low] = ((word) => [(top << 4) | ((word >>> 16) & 15), word & 0xffff])(leaningWord(random));
      found.push(state === "arm" ? halves(low, high) : halves(high, low));
    }
  }
  return found;
}

/** llvm-mc shows a distance from pc as a constant. */
function withLabel(text: string, state: StateName, pc: string) {
  const [, start, distance] = /^((?:b|bl|blx|b(?!fc)[a-z]{2}|cbn?z|adr)(?:\.w)? (?:\w+, )?)#(-?\d+)$/.exec(text) ?? [];
  return start ? `${start}${pc}+${Number(distance) + (state === "arm" ? 8 : 4)}`.replace("+-", "-") : text;
}

/** Two instructions of each form. Those that llvm-mc calls undefined or unpredictable are left out. */
export function disassembly(profile: Profile, state: StateName, tries: number): Decoded[] {
  const words = patterns(state, tries);
  const input = words.map((word) => `[${[...word].join(" ")}]\n`).join("");
  const { stdout, stderr } = run("llvm-mc", [...llvmOptions(profile, state), "--disassemble", "--show-encoding"], {
    input,
  });
  const remarks = new Map(
    [...stderr.matchAll(/^<stdin>:(\d+):\d+: warning: (\w+)/gm)].map(([, line, word]) => [Number(line) - 1, word]),
  );
  const shown = words.map((_, index) => remarks.get(index)).filter((remark) => remark !== "invalid");
  const lines = [...stdout.matchAll(/^\t(.*?)\s*@ encoding: \[(.*)\]$/gm)];
  if (lines.length !== shown.length) throw new Error(`llvm-mc showed ${lines.length} of ${shown.length} instructions`);
  const seen = new Map<string, number>();
  return lines.flatMap(([, line, encoding], index) => {
    const text = line.replace("\t", " ");
    const shape = text
      .replace(/(?<= .*)\b([rsdqcp]?|0x)\d[\da-f]*/g, "$1")
      .replace(/\{.*r.*?(sp, )?(lr|pc)?\}/, "{$1$2}");
    seen.set(shape, (seen.get(shape) ?? 0) + 1);
    if (shown[index] || seen.get(shape) > 2) return [];
    return {
      original: withLabel(text, state, "."),
      text: withLabel(text, state, "{PC}"),
      bytes: encoding.replace(/0x|,/g, ""),
    };
  });
}
