// Holds armasm's outcome for each line against those of the judges.
import { CHOICES, STRICTER } from "./differences.js";
import { gnuSpelling } from "./gnu-spelling.js";
import { type Outcome, ourOutcomes, theirOutcomes } from "./outcomes.js";
import type { Profile, StateName } from "./profiles.js";
import type { Line } from "./rows.js";

export interface Trial {
  line: Line;
  ours: Outcome;
  /** Of the judges that know the line's row, which they show by accepting one of its lines. */
  theirs: Outcome[];
  /** The entry of differences.ts that accounts for it. */
  why?: string;
}

export function isConfirmed({ ours, theirs }: Trial) {
  return !ours.error && theirs.some(({ bytes }) => bytes === ours.bytes);
}

/** Each judge has quirks of its own, so that one's agreement is enough. What armasm warns of, they may refuse. */
export function agrees(trial: Trial) {
  const { ours, theirs, why } = trial;
  if (ours.error) return why !== undefined || theirs.some(({ error, warning }) => error ?? warning);
  if (ours.warning) return isConfirmed(trial) || theirs.every(({ error }) => error);
  return theirs.some(({ bytes, warning }) => bytes === ours.bytes && !/unpredictable|unknown/i.test(warning ?? ""));
}

export function trialsOf(lines: Line[], profile: Profile, state: StateName, folder: string): Trial[] {
  const ask = (some: Line[]) =>
    theirOutcomes(
      some.map((line) => gnuSpelling(line, state, profile.fpu === "FPA")),
      profile,
      state,
      folder,
    );
  const ours = ourOutcomes(
    lines.map(({ text }) => text),
    profile,
    state,
  );
  const judges = ask(lines);
  const known = judges.map((outcomes) => new Set(lines.filter((_, at) => !outcomes[at].error).map(({ row }) => row)));
  const trials = lines.map((line, at): Trial => {
    const knowing = judges.filter((_, judge) => known[judge].has(line.row));
    return { line, ours: ours[at], theirs: (knowing.length > 0 ? knowing : judges).map((outcomes) => outcomes[at]) };
  });

  const disputed = trials.filter((trial) => !agrees(trial));
  for (const trial of disputed.filter(({ ours }) => ours.error))
    trial.why = STRICTER.find(([, pattern]) => pattern.test(`${trial.line.statement} => ${trial.ours.error}`))?.[0];
  const appeals = disputed.flatMap((trial) =>
    CHOICES.flatMap(([why, respell]) => {
      const change = !trial.ours.error && respell(trial.line);
      return change ? [{ trial, why, line: { ...trial.line, ...change } }] : [];
    }),
  );
  const again = appeals.length > 0 ? ask(appeals.map(({ line }) => line)) : [];
  for (const [at, { trial, why }] of appeals.entries()) {
    const theirs = again.map((outcomes) => outcomes[at]);
    if (!trial.why && isConfirmed({ ...trial, theirs })) Object.assign(trial, { theirs, why });
  }
  return trials;
}

export function describeTrial({ line, ours, theirs }: Pick<Trial, "ours" | "theirs"> & { line: { text: string } }) {
  const shown = ({ bytes, error, warning }: Outcome) => error ?? `${bytes}${warning ? ` (${warning})` : ""}`;
  return `${line.text} => ${[ours, ...theirs].map(shown).join(" <> ")}`;
}
