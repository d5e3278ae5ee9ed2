/** The core's only way to files, so that it runs on a disk, in a browser and on an editor's unsaved text alike. */
export interface Host {
  /** Undefined when there is no such file. Throws an Error, whose message is shown, when there is one that cannot be read. */
  readFile(path: string): Uint8Array | undefined;
  /** The names in a folder, for finding a file whose letter case differs. */
  listFolder?(path: string): readonly string[] | undefined;
}
