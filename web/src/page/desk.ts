// The open project. An example or a link is saved from its first change on, as a project of its own.
import { type Project, type ProjectFile, textFile, utf8Of } from "../project/project.js";
import { discard, remember, type Saved, save } from "../project/shelf.js";
import { notify } from "./notice.js";

export type Provenance = { readonly saved: Saved } | { readonly example: string } | "link" | "new";

/** `typed` is true when the change came from the editor, which then already shows it. */
type Listener = (before: Project | undefined, typed: boolean) => void;

function leaveLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

export class Desk {
  private readonly listeners: Listener[] = [];
  /** The browser refused to keep the last change. */
  isUnsaved = false;

  constructor(
    public project: Project,
    public provenance: Provenance,
  ) {}

  get file(): ProjectFile {
    return this.project.files[this.project.shown];
  }

  get saved(): Saved | undefined {
    return typeof this.provenance === "object" && "saved" in this.provenance ? this.provenance.saved : undefined;
  }

  /** It is called at once, too. */
  listen(listener: Listener): void {
    this.listeners.push(listener);
    listener(undefined, false);
  }

  /** False if the person would rather stay with a text that could not be saved. */
  open(project: Project, provenance: Provenance): boolean {
    if (this.isUnsaved && !confirm("This text could not be saved. Leave it, and lose it?")) return false;
    [this.provenance, this.isUnsaved] = [provenance, false];
    if (this.saved) remember(this.saved);
    if (provenance !== "link") leaveLink();
    this.set(project, false);
    return true;
  }

  show(shown: number): void {
    this.set({ ...this.project, shown }, false);
  }

  change(changes: Partial<Project>, typed = false): void {
    const project = { ...this.project, ...changes };
    const saved = save(project, this.saved);
    if (!saved && !this.isUnsaved)
      notify(
        "bad",
        "This browser's storage is full or turned off, so the text will not survive a reload. Download it.",
      );
    this.isUnsaved = !saved;
    if (saved) {
      this.provenance = { saved };
      leaveLink();
    }
    this.set(project, typed);
  }

  type(text: string): void {
    const { name, bytes } = this.file;
    if (utf8Of(bytes) === undefined)
      notify("plain", `${name} is now UTF-8, which it was not. Strings that go beyond ASCII give other bytes.`);
    this.change({ files: this.project.files.with(this.project.shown, textFile(name, text)) }, true);
  }

  discard(): void {
    if (this.saved) discard(this.saved);
    this.isUnsaved = false;
  }

  private set(project: Project, typed: boolean): void {
    const before = this.project;
    this.project = project;
    for (const listener of this.listeners) listener(before, typed);
  }
}
