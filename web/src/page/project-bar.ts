// The choice of project, processor and options.
import { cpuNamed, cpuNames } from "../../../src/isa/target/cpus.js";
import { blankProject, EXAMPLES } from "../project/examples.js";
import { allSaved, lastOpened, load, type Saved } from "../project/shelf.js";
import { Desk, type Provenance } from "./desk.js";
import { byId, optionGroup } from "./dom.js";
import { clearNotice } from "./notice.js";

/** They also stand first, as the whole list is long. */
const COMMON_CPUS = [
  "ARM7TDMI",
  "ARM920T",
  "ARM926EJ-S",
  "Cortex-M0",
  "Cortex-M0+",
  "Cortex-M3",
  "Cortex-M4.fp",
  "Cortex-M7",
  "Cortex-A8",
];

/** What the page shows when nothing else is asked for. */
export function usualDesk(): Desk {
  const saved = lastOpened();
  const [[example, project]] = EXAMPLES;
  return saved ? new Desk(saved.project, { saved }) : new Desk(project, { example });
}

function choiceOf(provenance: Provenance): string {
  if (typeof provenance === "string") return provenance;
  return "saved" in provenance ? provenance.saved.key : provenance.example;
}

function titleOf({ project, time }: Saved): string {
  const when = new Date(time).toLocaleString(undefined, {
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
  });
  return `${project.files[0].name}, ${when}`;
}

function listProjects(select: HTMLSelectElement, { provenance }: Desk): void {
  const saved = allSaved().map((each) => new Option(titleOf(each), each.key));
  select.replaceChildren(
    ...(provenance === "link" ? [new Option("From the link", "link")] : []),
    new Option("New", "new"),
    optionGroup(
      "Examples",
      [...EXAMPLES.keys()].map((title) => new Option(title)),
    ),
    ...(saved.length > 0 ? [optionGroup("Saved in this browser", saved)] : []),
  );
  select.value = choiceOf(provenance);
}

function openChosen(desk: Desk, value: string): boolean {
  const [example, saved] = [EXAMPLES.get(value), load(value)];
  if (example) return desk.open(example, { example: value });
  if (saved) return desk.open(saved.project, { saved });
  return value === "new" && desk.open(blankProject(desk.project.cpu), "new");
}

function listCpus(select: HTMLSelectElement): void {
  const families = new Map<string, HTMLOptionElement[]>();
  for (const name of cpuNames()) {
    const family = `Architecture ${cpuNamed(name)?.architecture.name}`;
    families.set(family, [...(families.get(family) ?? []), new Option(name)]);
  }
  select.replaceChildren(
    optionGroup(
      "Common",
      COMMON_CPUS.map((name) => new Option(name)),
    ),
    ...[...families].map(([family, options]) => optionGroup(family, options)),
  );
}

export function setUpProjectBar(desk: Desk): void {
  const [projects, cpus] = [byId<HTMLSelectElement>("project"), byId<HTMLSelectElement>("cpu")];
  const [options, remove] = [byId<HTMLInputElement>("options"), byId<HTMLButtonElement>("delete")];
  listCpus(cpus);
  desk.listen((_, typed) => {
    const { cpu, options: words } = desk.project;
    if (!typed || projects.value !== choiceOf(desk.provenance)) listProjects(projects, desk);
    cpus.value = cpuNamed(cpu)?.name ?? "";
    if (options.value !== words) options.value = words;
    remove.disabled = !desk.saved;
  });
  projects.addEventListener("change", () => {
    if (openChosen(desk, projects.value)) clearNotice();
    else listProjects(projects, desk);
  });
  cpus.addEventListener("change", () => desk.change({ cpu: cpus.value }));
  options.addEventListener("input", () => desk.change({ options: options.value }));
  remove.addEventListener("click", () => {
    if (!confirm(`Delete ${desk.project.files.map(({ name }) => name).join(", ")} from this browser?`)) return;
    desk.discard();
    const { project, provenance } = usualDesk();
    desk.open(project, provenance);
    projects.focus();
  });
  addEventListener("storage", () => listProjects(projects, desk));
}
