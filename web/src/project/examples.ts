import { baseName, type Project, type ProjectFile, textFile, textOf } from "./project.js";

/** The texts of examples/, by path. The build puts them in. */
declare const EXAMPLE_FILES: Readonly<Record<string, string>>;

const ROWS: readonly (readonly [title: string, cpu: string, ...sources: string[]])[] = [
  ["Insertion sort", "ARM7TDMI", "sort.s"],
  ["Hello", "ARM7TDMI", "hello.s"],
  ["Macros and records", "ARM7TDMI", "planets.s"],
  ["ARM calls Thumb", "ARM7TDMI", "interwork.s", "shout.s"],
  ["Cortex-M4 start-up", "Cortex-M4.fp", "cortex-m/main.s", "cortex-m/startup.s"],
];

export const EXAMPLES: ReadonlyMap<string, Project> = new Map(
  ROWS.map(([title, cpu, ...sources]) => {
    const files = [...sources, "semihosting.inc"].map((path) => textFile(baseName(path), EXAMPLE_FILES[path]));
    return [title, { cpu, options: "", files, shown: 0 }];
  }),
);

const BLANK = textFile(
  "main.s",
  "        AREA    Main, CODE, READONLY\n        ENTRY\n\nstart   B       start\n\n        END\n",
);

export function blankProject(cpu: string): Project {
  return { cpu, options: "", files: [BLANK], shown: 0 };
}

/** It is just as the playground gave it, and so holds none of a person's work. */
export function isStock(file: ProjectFile): boolean {
  const stock = [BLANK, ...[...EXAMPLES.values()].flatMap(({ files }) => files)];
  return stock.some((each) => each.name === file.name && textOf(each) === textOf(file));
}
