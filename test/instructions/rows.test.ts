// Every row of every table, on random operands and at the ends of their ranges, against GNU as and llvm-mc.
import { expect, it } from "vitest";
import { Trait } from "../../src/isa/form.js";
import { CHOICES, STRICTER } from "../support/instructions/differences.js";
import { JUDGES, rowKey } from "../support/instructions/outcomes.js";
import {
  ARMV5,
  CORTEX_A15,
  CORTEX_M33,
  FPA,
  FPV5_IN_ARM,
  settingsOf,
  XSCALE,
} from "../support/instructions/profiles.js";
import { linesOf, rowsOf } from "../support/instructions/rows.js";
import { agrees, describeTrial, isConfirmed, trialsOf } from "../support/instructions/verdict.js";
import { judge, scratchFolders } from "../support/judges.js";

const folder = scratchFolders();

/** Each row is tried on the first target that has it. The old rows are tried again where nothing newer can stand in. */
const PLANS = [
  ["arm", [CORTEX_A15, XSCALE, FPA, FPV5_IN_ARM], [ARMV5]],
  ["thumb", [CORTEX_A15, CORTEX_M33], [ARMV5]],
  ["code16", [ARMV5, CORTEX_A15, CORTEX_M33], []],
] as const;

/** Rows of the unified syntax that an old row always comes before. */
const HIDDEN_UNDER_CODE16 = /^(MOV<S>|CMP Rn\|sp,|NOP .*hint)/;

function trialsIn([state, profiles, again]: (typeof PLANS)[number], rows) {
  const untried = new Set(rows);
  return [...profiles, ...again].flatMap((profile) => {
    const { target } = settingsOf(profile, state);
    const here = [...(profiles.includes(profile) ? untried : rows)].filter(({ needs }) =>
      needs.every((need) => target.has(need)),
    );
    for (const row of here) untried.delete(row);
    const lines = here.flatMap((row) => linesOf(row, state, target.has("d32") ? 32 : 16));
    return trialsOf(lines, profile, state, folder()).map((trial) => ({ ...trial, cpu: profile.cpu }));
  });
}

judge(...JUDGES)("the instruction tables", () => {
  const needed = new Set<string>();

  for (const plan of PLANS) {
    it(`encode as the judges do in ${plan[0]}, with no row left out`, { timeout: 180_000 }, () => {
      const rows = rowsOf(plan[0]);
      const trials = trialsIn(plan, rows);
      for (const { why } of trials) needed.add(why);
      const faults = trials.filter((trial) => !agrees(trial)).map((trial) => `${trial.cpu}: ${describeTrial(trial)}`);
      // A row counts when it gave the bytes. One that gives none counts when its lines were right.
      const right = trials.filter(isConfirmed);
      const [chosen, sampled] = [
        new Set(right.flatMap(({ ours }) => ours.rows)),
        new Set(right.map(({ line }) => line.row)),
      ];
      const missed = rows
        .filter((row) => plan[0] !== "code16" || !HIDDEN_UNDER_CODE16.test(rowKey(row)))
        .filter((row) => !(row.traits & Trait.NoCode ? sampled : chosen).has(rowKey(row)))
        .map(rowKey);
      expect(faults.slice(0, 30)).toEqual([]);
      expect(missed.slice(0, 30), "rows that no judge confirmed").toEqual([]);
    });
  }

  it("need every listed difference", () => {
    expect([...CHOICES, ...STRICTER].map(([why]) => why).filter((why) => !needed.has(why))).toEqual([]);
  });
});
