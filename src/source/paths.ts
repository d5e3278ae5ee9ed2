// By hand, not node:path: the core also runs in a browser, and sources name files in DOS form on any system.

export function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?[\\/]/.test(path);
}

/** The folder with its last separator, or "" for a bare name. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

export function join(folder: string, name: string): string {
  return folder === "" || /[\\/]$/.test(folder) ? folder + name : `${folder}/${name}`;
}

/** The file's name with no folder and no extension. */
export function stemOf(path: string): string {
  return path.slice(folderOf(path).length).replace(/(?<=.)\.[^.]*$/, "");
}
