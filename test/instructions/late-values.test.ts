// A value that is defined further on takes another way through the matcher. It must end in the same bytes.
import { expect, it } from "vitest";
import { ourOutcomes } from "../support/instructions/outcomes.js";
import { CORTEX_A15, FPA, settingsOf } from "../support/instructions/profiles.js";
import { linesOf, rowsOf } from "../support/instructions/rows.js";

const INTEGER = /#(-?(?:0x[\da-f]{1,8}|\d+))\b(?!\.)/g;

function withLateValues(text: string, index: number) {
  const definitions: string[] = [];
  const uses = text.replace(INTEGER, (_, value) => {
    const name = `v${index}_${definitions.length}`;
    definitions.push(`:${name} EQU ${value}`);
    return `#${name}`;
  });
  return [uses, ...definitions].join("⏎");
}

it.each([
  ["arm", "Cortex-A15", CORTEX_A15],
  ["thumb", "Cortex-A15", CORTEX_A15],
  ["arm", "FPA", FPA],
] as const)("late values give the same bytes in %s state with %s", { timeout: 60_000 }, (state, _, profile) => {
  const { target } = settingsOf(profile, state);
  const texts = rowsOf(state)
    .filter(({ needs, operands }) => operands.includes("#") && needs.every((need) => target.has(need)))
    .filter(({ needs }) => needs.includes("fpa") === (profile === FPA))
    .flatMap((row) => linesOf(row, state, 32).filter((_, index) => index % 3 === 0))
    // Thumb picks a size before the value is known, unless the line gives one. A name has no -0, and is no float.
    .filter(({ name, width }) => state === "arm" || width !== "" || name[0] === "V")
    .map(({ text }) => text)
    .filter((text) => text.search(INTEGER) >= 0 && !/#-0\b|{PC}|\bpc\b/.test(text));
  const [early, late] = [texts, texts.map(withLateValues)].map((cases) => ourOutcomes(cases, profile, state));
  const faults = texts.flatMap((text, at) =>
    early[at].bytes === late[at].bytes
      ? []
      : `${text} => ${early[at].error ?? early[at].bytes} <> ${late[at].error ?? late[at].bytes}`,
  );
  expect(texts.length).toBeGreaterThan(300);
  expect(faults.slice(0, 30)).toEqual([]);
});
