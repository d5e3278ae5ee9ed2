// The project's files: choosing, making, opening, dropping and removing them.

import { isStock } from "../project/examples.js";
import { baseName, indexOfFile, type ProjectFile, textFile, withFiles } from "../project/project.js";
import type { Desk } from "./desk.js";
import { button, byId } from "./dom.js";
import { download } from "./downloads.js";
import { clearNotice, notify } from "./notice.js";

const LARGEST_FILE_MIB = 8;

function listFiles(desk: Desk): void {
  const list = byId("files");
  const hadFocus = list.contains(document.activeElement);
  const { files, shown } = desk.project;
  const buttons = files.map(({ name }, index) => button("tab", () => desk.show(index), name));
  buttons[shown].ariaCurrent = "true";
  list.replaceChildren(...buttons);
  if (hadFocus) buttons[shown].focus();
  byId<HTMLButtonElement>("remove-file").disabled = files.length === 1;
}

async function contentsOf(file: File): Promise<ProjectFile> {
  if (file.size > LARGEST_FILE_MIB * 2 ** 20) throw new Error(`${file.name} is larger than ${LARGEST_FILE_MIB} MiB.`);
  try {
    return { name: baseName(file.name), bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new Error(`${file.name} cannot be read. If it is a folder, open the files in it.`);
  }
}

/** They join a person's own files, but take the place of an untouched example. */
function add(desk: Desk, added: readonly ProjectFile[]): void {
  const isOwn = !desk.project.files.every(isStock);
  const kept = isOwn ? desk.project.files : [];
  const replaced = added.filter(({ name }) => indexOfFile(kept, name) >= 0).map(({ name }) => name);
  if (replaced.length > 0 && !confirm(`Replace ${replaced.join(", ")}?`)) return;
  const files = withFiles(kept, added);
  const source = added.find(({ name }) => /\.(s|asm)$/i.test(name));
  clearNotice();
  desk.change({ files, shown: source ? indexOfFile(files, source.name) : isOwn ? desk.project.shown : 0 });
}

async function openFiles(desk: Desk, chosen: readonly File[]): Promise<void> {
  try {
    if (chosen.length > 0) add(desk, await Promise.all(chosen.map(contentsOf)));
  } catch (problem) {
    notify("bad", `Nothing was opened. ${(problem as Error).message}`);
  }
}

function newFile(desk: Desk): void {
  const name = baseName(prompt("The new file's name, such as macros.inc")?.trim() ?? "");
  const { files } = desk.project;
  if (indexOfFile(files, name) >= 0) desk.show(indexOfFile(files, name));
  else if (name) desk.change({ files: [...files, textFile(name, "        END\n")], shown: files.length });
}

function removeFile(desk: Desk): void {
  const { files, shown } = desk.project;
  if (confirm(`Remove ${desk.file.name}?`))
    desk.change({ files: files.toSpliced(shown, 1), shown: Math.max(shown - 1, 0) });
}

export function setUpFileBar(desk: Desk): void {
  const picker = byId<HTMLInputElement>("picker");
  desk.listen((_, typed) => typed || listFiles(desk));
  byId("new-file").addEventListener("click", () => newFile(desk));
  byId("remove-file").addEventListener("click", () => removeFile(desk));
  byId("save-file").addEventListener("click", () => download(desk.file));
  byId("open-files").addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    await openFiles(desk, [...(picker.files ?? [])]);
    // Otherwise the same file could not be chosen twice.
    picker.value = "";
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) event.preventDefault();
    void openFiles(desk, files);
  });
}
