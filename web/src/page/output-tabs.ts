// The tabs for symbols, the listing and the GNU source. Only the open one is worked out.
import { legible } from "../../../src/analysis/code-page.js";
import { readable } from "../../../src/diagnostics/place.js";
import type { Project, ProjectFile } from "../project/project.js";
import type { Product } from "../worker/products.js";
import type { Tables } from "../worker/tables.js";
import type { Assembler } from "./assembler.js";
import { button, byId, counted, make } from "./dom.js";
import { download, inWords } from "./downloads.js";

type Tab = "symbols" | "listing" | "gnu";

/** More would slow the typing. */
const MOST_ROWS = 1000;
const MOST_BYTES = 200_000;
const MOST_REMARKS = 2;

function table(caption: string, headings: readonly string[], rows: readonly (readonly string[])[]): HTMLElement {
  const line = (tag: "th" | "td", cells: readonly string[]): HTMLElement =>
    make("tr", "", ...cells.map((cell) => make(tag, "", cell)));
  const count = rows.length > MOST_ROWS ? `the first ${MOST_ROWS} of ${rows.length}` : String(rows.length);
  return make(
    "table",
    "",
    make("caption", "", `${caption} `, make("span", "faint", count)),
    make("thead", "", line("th", headings)),
    make("tbody", "", ...rows.slice(0, MOST_ROWS).map((row) => line("td", row))),
  );
}

function tablesView({ sections, symbols }: Tables): Node[] {
  return [
    table("Sections", ["Name", "Kind", "Alignment", "Size"], sections),
    table("Symbols", ["Name", "Kind", "Value", "Size"], symbols),
  ];
}

function fileView(file: ProjectFile): Node[] {
  const { name, bytes } = file;
  const end = bytes.length > MOST_BYTES ? bytes.lastIndexOf(10, MOST_BYTES) + 1 : bytes.length;
  const text = legible(readable(bytes.subarray(0, end))).replace(/^\n+/, "");
  const rest = make("p", "faint", `The download has ${counted(bytes.length - end, "more byte")}.`);
  const save = button("save", () => download(file), `Download ${name}`);
  return [save, make("pre", "", text), ...(end < bytes.length ? [rest] : [])];
}

function productView({ files, diagnostics }: Product): Node[] {
  const remarks = inWords(diagnostics).map((words) => make("p", files.length > 0 ? "warning" : "error", words));
  // Many warnings would push the text out of sight.
  const isFolded = files.length > 0 && remarks.length > MOST_REMARKS;
  const folded = (): Node =>
    make("details", "", make("summary", "warning", counted(remarks.length, "warning")), ...remarks);
  return [...(isFolded ? [folded()] : remarks), ...files.flatMap(fileView)];
}

export class OutputTabs {
  private readonly tabs = [...byId("tabs").querySelectorAll<HTMLElement>("[role=tab]")];
  private open: Tab = "symbols";

  constructor(
    private readonly assembler: Assembler,
    private readonly project: () => Project,
  ) {
    const { tabs } = this;
    for (const [index, tab] of tabs.entries()) {
      const moves: Record<string, number> = {
        ArrowLeft: index - 1,
        ArrowRight: (index + 1) % tabs.length,
        Home: 0,
        End: -1,
      };
      tab.addEventListener("click", () => this.choose(tab));
      tab.addEventListener("keydown", (event) => {
        if (!(event.key in moves)) return;
        event.preventDefault();
        this.choose(tabs.at(moves[event.key]) ?? tab);
      });
    }
  }

  async refresh(): Promise<void> {
    const { open, assembler } = this;
    const project = this.project();
    const reply = await (open === "symbols"
      ? assembler.ask(project, "tables", undefined)
      : assembler.ask(project, "product", open));
    if (!reply || open !== this.open) return;
    const panel = byId("output");
    if ("failure" in reply) panel.replaceChildren(make("p", "error", reply.failure));
    else panel.replaceChildren(...("sections" in reply.answer ? tablesView(reply.answer) : productView(reply.answer)));
  }

  private choose(chosen: HTMLElement): void {
    for (const tab of this.tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
    }
    chosen.focus();
    this.open = chosen.id as Tab;
    byId("output").setAttribute("aria-labelledby", chosen.id);
    byId("output").replaceChildren();
    void this.refresh();
  }
}
