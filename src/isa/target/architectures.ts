import type { Feature } from "./features.js";

export interface Architecture {
  /** As `-cpu` and {ARCHITECTURE} spell it. */
  readonly name: string;
  readonly features: readonly Feature[];
  /** Tag_CPU_arch of the build attributes. */
  readonly tag: number;
  readonly profile: "A" | "R" | "M" | "";
  /** {TARGET_ARCH_ARM} and {TARGET_ARCH_THUMB}. */
  readonly armVersion: number;
  readonly thumbVersion: number;
}

const V3: Feature[] = ["arm", "classic"];
const V4: Feature[] = [...V3, "v4", "long-multiply"];
const V5T: Feature[] = [...V4, "thumb", "v5"];
const V5TE: Feature[] = [...V5T, "dsp", "v5te"];
const V6: Feature[] = [...V5TE, "jazelle", "v6", "media"];
const V6K: Feature[] = [...V6, "v6k", "hints", "exclusive-sizes"];
const THUMB2: Feature[] = ["thumb2", "thumb2-base", "long-call", "hints"];
const V7A: Feature[] = [...V6K, ...THUMB2, "barriers", "v7"];
const V6M: Feature[] = ["m", "thumb", "v4", "v5", "v6", "hints", "barriers", "long-call"];
const V7: Feature[] = [
  "thumb",
  "v4",
  "v5",
  "v5te",
  "v6",
  "long-multiply",
  ...THUMB2,
  "exclusive-sizes",
  "barriers",
  "v7",
];
const V7M: Feature[] = [...V7, "m", "thumb-divide"];
const V7EM: Feature[] = [...V7M, "dsp", "media"];

type Row = readonly [
  name: string,
  tag: number,
  profile: Architecture["profile"],
  arm: number,
  thumb: number,
  Feature[],
];

const ROWS: readonly Row[] = [
  ["3", 0, "", 3, 0, V3],
  ["3M", 0, "", 3, 0, [...V3, "long-multiply"]],
  ["4xM", 1, "", 4, 0, [...V3, "v4"]],
  ["4", 1, "", 4, 0, V4],
  ["4TxM", 2, "", 4, 1, [...V3, "v4", "thumb"]],
  ["4T", 2, "", 4, 1, [...V4, "thumb"]],
  ["5T", 3, "", 5, 2, V5T],
  ["5TExP", 3, "", 5, 2, [...V5T, "dsp"]],
  ["5TE", 4, "", 5, 2, V5TE],
  ["5TEJ", 5, "", 5, 2, [...V5TE, "jazelle"]],
  ["6", 6, "", 6, 3, V6],
  ["6K", 9, "", 6, 3, V6K],
  ["6Z", 7, "", 6, 3, [...V6K, "security"]],
  ["6T2", 8, "", 6, 4, [...V6, ...THUMB2]],
  ["6-M", 11, "M", 0, 3, V6M],
  ["6S-M", 12, "M", 0, 3, V6M],
  ["7", 10, "", 0, 4, V7],
  ["7-A", 10, "A", 7, 4, V7A],
  ["7-R", 10, "R", 7, 4, [...V7A, "thumb-divide"]],
  ["7-M", 10, "M", 0, 4, V7M],
  ["7E-M", 13, "M", 0, 4, V7EM],
  ["8-M.Base", 16, "M", 0, 3, [...V6M, "thumb2-base", "exclusive-sizes", "thumb-divide", "v8m"]],
  ["8-M.Main", 17, "M", 0, 5, [...V7M, "v8m"]],
];

export const ARCHITECTURES: readonly Architecture[] = ROWS.map(
  ([name, tag, profile, armVersion, thumbVersion, features]) => ({
    name,
    tag,
    profile,
    armVersion,
    thumbVersion,
    features,
  }),
);
