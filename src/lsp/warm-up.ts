// V8 runs the assembler several times slower at first, and most slowly at its first mistake.
// This spends that time while a person looks at the first file, and not on their first keystrokes.
import { problemsOf } from "../analysis/problems.js";
import type { Host } from "../source/host.js";
import type { Workspace } from "./workspace.js";

const ROUNDS = 4;
/** Lets a request that is on its way go first. */
const PAUSE_MS = 20;
/** What half-typed lines look like. */
const MISTAKES = Buffer.from(" MVO r0, r1\n ADD r0,\n B nowhere\n");

export class WarmUp {
  private roundsLeft = ROUNDS;
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(private readonly workspace: Workspace) {}

  /** Call when there is nothing to do. */
  resume(): void {
    this.pause();
    if (this.roundsLeft > 0) this.timer = setTimeout(() => this.rehearse(), PAUSE_MS);
  }

  pause(): void {
    clearTimeout(this.timer);
  }

  private rehearse(): void {
    const { workspace } = this;
    const [shown] = workspace.open.keys();
    const analysis = shown === undefined ? undefined : workspace.contextOf(shown).analysis;
    // A runaway source has warmed V8 already, and would keep the server busy.
    if (!analysis || analysis.record.isTruncated) return;
    const readFile: Host["readFile"] = (path) => {
      const bytes = workspace.host.readFile(path);
      return bytes && path === analysis.path ? Buffer.concat([MISTAKES, bytes]) : bytes;
    };
    this.roundsLeft--;
    try {
      problemsOf(workspace.analyse(analysis.path, { ...workspace.host, readFile }));
    } catch {
      // The options have just changed on disk. The next real assembly reports that.
    }
    this.resume();
  }
}
