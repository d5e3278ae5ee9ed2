/** What `src/cli/NAME/command.ts` exports. Each is a bundle of its own, so that the assembler does not load it. */
export interface Subcommand {
  main(args: string[]): Promise<number>;
}

/** How --help shows each: its arguments, and what it does. */
export const SUBCOMMANDS: Readonly<Record<string, readonly [usage: string, help: string]>> = {
  build: ["FILE... [-o IMAGE]", "assemble and link to an ELF, .bin or .hex image"],
  run: ["FILE...", "build, and run on QEMU"],
  convert: ["SOURCE [-o OUTPUT]", "write it in GNU syntax"],
  lsp: ["", "be a language server for an editor"],
};
