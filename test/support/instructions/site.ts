// What a generator of operands is told, and the helpers that all of them share.

export class Random {
  private state = 0x2545f491;

  /** Seeded by a text, so that one row's lines do not change when another row is added. */
  constructor(seed: string) {
    for (const letter of seed + (process.env.SEED ?? ""))
      this.state = Math.imul(this.state ^ letter.charCodeAt(0), 0x01000193);
  }

  word() {
    this.state = (this.state + 0x9e3779b9) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (again ^ (again >>> 15)) >>> 0;
  }

  between(least: number, most: number) {
    return least + (this.word() % (most - least + 1));
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.word() % items.length];
  }
}

/** One line in the making. */
export class Site {
  private readonly registers = new Map<string, number>();
  private readonly taken = new Set<number>();

  constructor(
    /** The mnemonic with no suffix. */
    readonly name: string,
    /** The size of its last data type, or NaN. */
    readonly size: number,
    readonly thumb: boolean,
    readonly narrow: boolean,
    readonly doubles: number,
    readonly random: Random,
  ) {}

  /** The same register for the same field, and one that the line has not used for a new field. */
  core(field: string) {
    return this.remembered(field, () => {
      const isPair = field === "Rt" && !this.thumb && /^(LD|ST)R(EX)?D$/.test(this.name);
      const free = [0, 1, 2, 3, 4, 5, 6, 7, ...(this.narrow ? [] : [8, 9, 10, 11, 12, 14])].filter(
        (number) => !this.taken.has(number) && !(isPair && (number & 1 || number > 10 || this.taken.has(number + 1))),
      );
      const number = this.random.pick(free);
      this.taken.add(number).add(isPair ? number + 1 : number);
      return number;
    });
  }

  remembered(field: string, make: () => number) {
    if (!this.registers.has(field)) this.registers.set(field, make());
    return this.registers.get(field);
  }

  /** The core registers that the line has so far. */
  get used() {
    return [...this.taken].map((number) => `r${number}`);
  }

  /** A number inside the range, then the ends, then the nearest numbers outside it. */
  range(least: number, most: number, step = 1) {
    const inside = least + step * this.random.between(0, (most - least) / step);
    return [inside, least, most, least - step, most + step, ...(step > 1 ? [least + step / 2] : [])];
  }
}

/** Gives a random operand that is right, then those at and beyond the limits. It gets the pattern's groups. */
export type Generator = readonly [kind: RegExp, samples: (site: Site, ...groups: string[]) => string[]];

export function marked(mark: string, numbers: (number | string)[]) {
  return numbers.map((number) => mark + number);
}

export function hex(value: number | bigint) {
  return `0x${(typeof value === "number" ? value >>> 0 : value).toString(16)}`;
}

/** Any of the words, then each of them. */
export function words(text: string): Generator[1] {
  return ({ random }) => [random.pick(text.split(" | ")[0].split(" ")), ...text.split(/ \| | /)];
}
