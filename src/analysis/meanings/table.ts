/** A pattern for whole names, and what they mean. In the text, `$1` stands for the words for the first group's match. */
export type MeaningRow = readonly [names: string, text: string, ...groups: Readonly<Record<string, string>>[]];

export type MeaningTable = (name: string) => string | undefined;

/** The first row that fits counts. */
export function meaningTable(rows: readonly MeaningRow[]): MeaningTable {
  const patterns = rows.map(([names]) => new RegExp(`^(?:${names})$`));
  return (name) => {
    const index = patterns.findIndex((pattern) => pattern.test(name));
    if (index < 0) return undefined;
    const [match, [, text, ...groups]] = [patterns[index].exec(name) ?? [], rows[index]];
    return text.replace(/\$(\d)/g, (_, number: string) => groups[+number - 1][match[+number]] ?? "");
  };
}
