import { type Register, RegisterClass } from "./values.js";

export enum Core {
  StaticBase = 9,
  Sp = 13,
  Lr = 14,
  Pc = 15,
}

/** `reserved` are the spellings that every armasm has. The others give way to a user's symbol of the same name. */
type Family = readonly [registerClass: RegisterClass, first: number, last: number, offset: number, reserved: RegExp];

const NONE = /^$/;
const FAMILIES: Readonly<Record<string, Family>> = {
  r: [RegisterClass.Core, 0, 15, 0, /./],
  a: [RegisterClass.Core, 1, 4, -1, /^a/],
  v: [RegisterClass.Core, 1, 8, 3, /^v/],
  s: [RegisterClass.Single, 0, 31, 0, NONE],
  d: [RegisterClass.Double, 0, 31, 0, NONE],
  q: [RegisterClass.Quad, 0, 15, 0, NONE],
  f: [RegisterClass.Fpa, 0, 7, 0, NONE],
  p: [RegisterClass.Coprocessor, 0, 15, 0, NONE],
  c: [RegisterClass.CoprocessorRegister, 0, 15, 0, NONE],
  cr: [RegisterClass.CoprocessorRegister, 0, 15, 0, NONE],
  acc: [RegisterClass.Accumulator, 0, 7, 0, NONE],
};

const ROLES: ReadonlyMap<string, number> = new Map(
  Object.entries({ sb: 9, sl: 10, fp: 11, ip: 12, sp: 13, lr: 14, pc: 15 }),
);
const ALWAYS_NAMED = /^(r\d+|sp|lr|pc)$/i;

export const LONGEST_REGISTER_NAME = 4;

export function plainRegister(registerClass: RegisterClass, number: number): Register {
  return { class: registerClass, number, lane: undefined, type: undefined };
}

/** `callStandard` is false under `-apcs none`, which leaves out a1, v1, fp and their like. */
export function predeclaredRegister(name: string, callStandard: boolean): [Register, reserved: boolean] | undefined {
  const lower = name.toLowerCase();
  const role = ROLES.get(lower);
  const [, prefix = "", digits] = /^(acc|cr|[a-z])(0|[1-9]\d?)$/.exec(lower) ?? [];
  const family: Family | undefined = FAMILIES[prefix];
  if (!callStandard && (role !== undefined || family?.[0] === RegisterClass.Core) && !ALWAYS_NAMED.test(name))
    return undefined;
  if (role !== undefined)
    return [plainRegister(RegisterClass.Core, role), name === lower || name === name.toUpperCase()];
  if (!family) return undefined;
  const [registerClass, first, last, offset, reserved] = family;
  const number = Number(digits);
  return number >= first && number <= last
    ? [plainRegister(registerClass, number + offset), reserved.test(name)]
    : undefined;
}

export function coreRegisterName(number: number): string {
  return number >= Core.Sp ? ["sp", "lr", "pc"][number - Core.Sp] : `r${number}`;
}
