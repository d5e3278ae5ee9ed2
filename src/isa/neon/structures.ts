// VLD1 to VLD4 and VST1 to VST4: whole registers, one lane, or one structure copied to all lanes.
import type { Form, LazyRows } from "../form.js";
import { type Element, elements, simd } from "./rows.js";

function list(count: number, spacing: number, lane = ""): string {
  const members = Array.from({ length: count }, (_, index) => `Dd${index ? `+${index * spacing}` : ""}${lane}`);
  return `<${members.join(", ")}>`;
}

/** The field `align` holds an alignment's place in the list, counted from 1. */
function address(alignments: string): string {
  return `[Rn${alignments && `{@${alignments}}`}]{!|, Rm}`;
}

/** By the size of the structure: the number of registers, their spacing, the field `type`, and the alignments. */
const WHOLE: readonly (readonly (readonly [number, number, string, string])[])[] = [
  [
    [1, 1, "0111", "64"],
    [2, 1, "1010", "64|128"],
    [3, 1, "0110", "64"],
    [4, 1, "0010", "64|128|256"],
  ],
  [
    [2, 1, "1000", "64|128"],
    [2, 2, "1001", "64|128"],
    [4, 1, "0011", "64|128|256"],
  ],
  [
    [3, 1, "0100", "64"],
    [3, 2, "0101", "64"],
  ],
  [
    [4, 1, "0000", "64|128|256"],
    [4, 2, "0001", "64|128|256"],
  ],
];

/** By the size of the structure, then of an element: the alignments, and the bits that follow the index. */
const ONE_LANE: readonly (readonly (readonly [string, string])[])[] = [
  [
    ["", "0"],
    ["16", "0 align:1"],
    ["32", "0 align:1 align:1"],
  ],
  [
    ["16", "align:1"],
    ["32", "T align:1"],
    ["64", "T 0 align:1"],
  ],
  [
    ["", "0"],
    ["", "T 0"],
    ["", "T 00"],
  ],
  [
    ["32", "align:1"],
    ["64", "T align:1"],
    ["64|128", "T align:2"],
  ],
];

/** The bits of a structure's size, less one. */
const SIZES = ["00", "01", "10", "11"];

function whole(name: string, l: number, n: number, { type, size }: Element): Form[] {
  return WHOLE[n - 1].map(([count, spacing, layout, alignments]) =>
    simd(
      name + type,
      `${list(count, spacing)}, ${address(alignments)}`,
      `11110100 0 D L=${l} 0 Rn Vd type=${layout} size=${size} align:2 Rm`,
    ),
  );
}

function oneLane(name: string, l: number, n: number, { type, size }: Element, index: number): Form[] {
  const [alignments, rest] = ONE_LANE[n - 1][index];
  return (rest.includes("T") ? [0, 1] : [0]).map((t) =>
    simd(
      name + type,
      `${list(n, t + 1, "[x]")}, ${address(alignments)}`,
      `11110100 1 D L=${l} 0 Rn Vd size=${size} n=${SIZES[n - 1]} x:${3 - index} ${rest.replace("T", `T=${t}`)} Rm`,
    ),
  );
}

/** T doubles the spacing, but for VLD1 the number of registers. */
function allLanes(name: string, n: number, { type, size }: Element, index: number): Form[] {
  const [usual, widest] = ONE_LANE[n - 1][index][0].split("|");
  return [0, 1].flatMap((t) => {
    const registers = n === 1 ? list(t + 1, 1, "[]") : list(n, t + 1, "[]");
    const row = (operand: string, sizeBits: string): Form =>
      simd(
        name + type,
        `${registers}, ${operand}`,
        `11110100 1 D 10 Rn Vd 11 n=${SIZES[n - 1]} size=${sizeBits} T=${t} align:1 Rm`,
      );
    return [...(widest ? [row(`[Rn@${widest}]{!|, Rm}`, "11")] : []), row(address(usual), size)];
  });
}

function transfers(name: string, l: number, n: number): Form[] {
  return [
    ...elements("-", 8, 32).flatMap((element, index) => [
      ...(l ? allLanes(name, n, element, index) : []),
      ...oneLane(name, l, n, element, index),
    ]),
    ...elements("-", 8, n === 1 ? 64 : 32).flatMap((element) => whole(name, l, n, element)),
  ];
}

export function structures(): LazyRows[] {
  return ["VST", "VLD"].flatMap((stem, l) =>
    [1, 2, 3, 4].map((n): LazyRows => [stem + n, () => transfers(stem + n, l, n)]),
  );
}
