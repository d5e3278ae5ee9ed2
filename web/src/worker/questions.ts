// What the page may ask of the worker. The page imports only the types.
import type { Project } from "../project/project.js";
import type { Bench } from "./bench.js";
import { type LineDetails, lineDetails } from "./line.js";
import { type Overview, overview } from "./overview.js";
import { type Product, type ProductKind, product } from "./products.js";
import { type Tables, tables } from "./tables.js";

export interface Questions {
  overview: { about: undefined; answer: Overview };
  line: { about: number; answer: LineDetails };
  tables: { about: undefined; answer: Tables };
  product: { about: ProductKind; answer: Product };
}

export type Topic = keyof Questions;

export interface Question<T extends Topic = Topic> {
  readonly topic: T;
  readonly about: Questions[T]["about"];
  /** Left out when it is that of the question before. */
  readonly project?: Project;
}

export type Reply<T extends Topic = Topic> = { readonly answer: Questions[T]["answer"] } | { readonly failure: string };

const ANSWERS: { [T in Topic]: (bench: Bench, about: Questions[T]["about"]) => Questions[T]["answer"] } = {
  overview,
  line: lineDetails,
  tables,
  product,
};

export function answer<T extends Topic>(bench: Bench, { topic, about }: Question<T>): Questions[T]["answer"] {
  return ANSWERS[topic](bench, about);
}
