// Keeps the editor, and all that the assembler says, in step with the desk.
import type { Problem } from "../../../src/analysis/problems.js";
import { cpuNamed } from "../../../src/isa/target/cpus.js";
import { indexOfFile } from "../project/project.js";
import type { Assembler } from "./assembler.js";
import type { Desk } from "./desk.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { showLine } from "./line-view.js";
import { OutputTabs } from "./output-tabs.js";
import { type ProblemActions, type Remedy, showBusy, showFailure, showProblems } from "./problems-view.js";

/** A quicker answer needs no sign that it is coming. */
const BUSY_MS = 300;
/** A file opens with the cursor on its first code, if that is within so many lines. */
const FIRST_SCREEN = 20;

export class Results implements ProblemActions {
  private readonly editor: Editor;
  private readonly tabs: OutputTabs;

  constructor(
    private readonly desk: Desk,
    private readonly assembler: Assembler,
  ) {
    this.editor = new Editor(byId("editor"), {
      edited: (text) => desk.type(text),
      movedToLine: () => this.refreshLine(),
    });
    this.tabs = new OutputTabs(assembler, () => desk.project);
    desk.listen((before, typed) => {
      const leaving = before?.files[before.shown];
      if (!typed && leaving !== desk.file) this.editor.show(desk.file, leaving);
      void this.refresh();
    });
  }

  visit({ span }: Problem): void {
    const index = indexOfFile(this.desk.project.files, span.file);
    if (index < 0) return;
    if (index !== this.desk.project.shown) this.desk.show(index);
    this.editor.select(span);
  }

  remedy({ fix, advice = "" }: Problem): Remedy | undefined {
    const { desk, editor } = this;
    if (fix?.span.file === desk.file.name) return { title: "Fix", apply: () => editor.apply(fix) };
    // Pasted code is often for another processor. One that the options name would outweigh the choice.
    const cpu = cpuNamed(/--cpu=([\w.+-]*[\w+])/.exec(advice)?.[1] ?? "")?.name;
    if (!cpu || /-cpu\b/i.test(desk.project.options)) return undefined;
    const apply = (): void => {
      desk.change({ cpu });
      byId("cpu").focus();
    };
    return { title: `Use ${/^\d/.test(cpu) ? "ARMv" : ""}${cpu}`, apply };
  }

  private async refresh(): Promise<void> {
    const { desk, editor } = this;
    const busy = setTimeout(showBusy, BUSY_MS);
    const reply = await this.assembler.ask(desk.project, "overview", undefined);
    clearTimeout(busy);
    if (!reply) return;
    if ("failure" in reply) {
      editor.annotate([], { lines: [], skipped: [] });
      showFailure(reply.failure);
    } else {
      const { problems, lines } = reply.answer;
      editor.annotate(
        problems.filter(({ span }) => span.file === desk.file.name),
        reply.answer,
      );
      showProblems(reply.answer, this);
      if (editor.isAtStart && lines.length > 0 && lines[0].line <= FIRST_SCREEN) editor.placeCursor(lines[0].line);
    }
    await Promise.all([this.refreshLine(), this.tabs.refresh()]);
  }

  private async refreshLine(): Promise<void> {
    const { line } = this.editor;
    const reply = await this.assembler.ask(this.desk.project, "line", line);
    if (reply) showLine(line, "answer" in reply ? reply.answer : undefined);
  }
}
