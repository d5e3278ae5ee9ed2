/** What `src/cli/NAME/command.ts` exports. Each is a bundle of its own, so that the assembler does not load it. */
export interface Subcommand {
  main(args: string[]): Promise<number>;
}

/** How --help shows each: its arguments, and what it does. */
export const SUBCOMMANDS: Readonly<Record<string, readonly [usage: string, help: string]>> = {};
