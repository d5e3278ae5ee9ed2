// The worker answers one question at a time, and assembles each project once.
import { Fault } from "../../../src/diagnostics/fault.js";
import { toDiagnostic } from "../../../src/diagnostics/reporter.js";
import type { Project } from "../project/project.js";
import { Bench } from "./bench.js";
import { answer, type Question, type Reply } from "./questions.js";

function wordsFor(problem: unknown): string {
  if (!(problem instanceof Fault))
    return `The assembler failed: ${problem instanceof Error ? problem.message : problem}`;
  const { message, fix, location } = toDiagnostic(problem);
  return `${location ? `${location.file}:${location.line}: ` : ""}${message}${fix ? `; ${fix.message}` : ""}`;
}

function replier(): (question: Question) => Reply {
  let project: Project;
  let bench: Bench | undefined;
  return (question) => {
    try {
      project = question.project ?? project;
      if (bench?.project !== project) bench = new Bench(project, bench);
      return { answer: answer(bench, question) };
    } catch (problem) {
      return { failure: wordsFor(problem) };
    }
  };
}

const reply = replier();
addEventListener("message", ({ data }: MessageEvent<Question>) => postMessage(reply(data)));
