// Holds armasm's outcome for each line against those of the judges.
import { gnuSpelling } from "./gnu-spelling.js";
import { type Outcome, ourOutcomes, theirOutcomes } from "./outcomes.js";
import type { Profile, StateName } from "./profiles.js";
import type { Line } from "./rows.js";

export interface Trial {
  line: Line;
  ours: Outcome;
  /** Of the judges that know the line's row, which they show by accepting one of its lines. */
  theirs: Outcome[];
}

export function trialsOf(lines: Line[], profile: Profile, state: StateName, folder: string): Trial[] {
  const ours = ourOutcomes(
    lines.map(({ text }) => text),
    profile,
    state,
  );
  const spelled = lines.map((line) => gnuSpelling(line, state, profile.fpu === "FPA"));
  const judges = theirOutcomes(spelled, profile, state, folder);
  const known = judges.map((outcomes) => new Set(lines.filter((_, at) => !outcomes[at].error).map(({ row }) => row)));
  return lines.map((line, at) => {
    const knowing = judges.filter((_, judge) => known[judge].has(line.row));
    return { line, ours: ours[at], theirs: (knowing.length > 0 ? knowing : judges).map((outcomes) => outcomes[at]) };
  });
}

export function isConfirmed({ ours, theirs }: Trial) {
  return !ours.error && theirs.some(({ bytes }) => bytes === ours.bytes);
}

/** Each judge has quirks of its own, so that one's agreement is enough. What armasm warns of, they may refuse. */
export function agrees(trial: Trial) {
  const { ours, theirs } = trial;
  if (ours.error) return theirs.some(({ error, warning }) => error ?? warning);
  if (ours.warning) return isConfirmed(trial) || theirs.every(({ error }) => error);
  return theirs.some(({ bytes, warning }) => bytes === ours.bytes && !/unpredictable|unknown/i.test(warning ?? ""));
}

export function describeTrial({ line, ours, theirs }: Trial) {
  const shown = ({ bytes, error, warning }: Outcome) => error ?? `${bytes}${warning ? ` (${warning})` : ""}`;
  return `${line.text} => ${[ours, ...theirs].map(shown).join(" <> ")}`;
}
