import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { beforeAll, describe, expect, it } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { DIRECTIVES } from "../src/assemble/directives/table.js";

let grammar: textmate.IGrammar;

beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
  const text = readFileSync(new URL("../editors/vscode/armasm.tmLanguage.json", import.meta.url), "utf8");
  const registry = new textmate.Registry({ onigLib: oniguruma, loadGrammar: async () => JSON.parse(text) });
  grammar = await registry.loadGrammar("source.armasm");
});

/** Each coloured piece, as the first two words of its scope and its text. */
function coloured(source) {
  let state = textmate.INITIAL;
  return source.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.length > 1)
      .map(({ scopes, startIndex, endIndex }) => [
        scopes.at(-1).split(".", 2).join("."),
        line.slice(startIndex, endIndex),
      ])
      .map(([scope, text]) => `${scope} ${text.trim()}`);
  });
}

describe("the grammar, in VS Code's own engine", () => {
  it.each([
    [
      "loop SUBS r0, R1, #&1F ; done",
      "entity.name loop|support.function SUBS|variable.language r0|variable.language R1|constant.numeric &1F|comment.line ; done",
    ],
    ["END", "entity.name END"],
    ["; B loop", "comment.line ; B loop"],
    ["10\tBNE %BT10", "entity.name 10|support.function BNE|entity.name %BT10"],
    [" B END", "support.function B|variable.other END"],
    [" DCDX r16", "support.function DCDX|variable.other r16"],
    [" dcb ';', 2_101", "keyword.other dcb|constant.character ';'|constant.numeric 2_101"],
    [' DCB "a;$b"', 'keyword.other DCB|string.quoted "|string.quoted a;|variable.parameter $b|string.quoted "'],
    [" GET ..\\inc\\2440.s ; why", "keyword.control GET|string.unquoted ..\\inc\\2440.s|comment.line ; why"],
    [" [ {TRUE} :LAND: on", "keyword.control [|constant.language {TRUE}|keyword.operator :LAND:|variable.other on"],
    [" PUSH {LR}", "support.function PUSH|variable.language LR"],
    [
      "$at.x B$if r0",
      "variable.parameter $at.|entity.name x|support.function B|variable.parameter $if|variable.language r0",
    ],
    [" AREA Data, DATA", "keyword.other AREA|variable.other Data|storage.modifier DATA"],
    ['#include "a.h"', 'keyword.control #include "a.h"'],
    [' DCB "open\n NOP', 'keyword.other DCB|string.quoted "|string.quoted open|support.function NOP'],
    [
      " DCD 1, \\\n  next\nlast",
      "keyword.other DCD|constant.numeric 1|constant.character \\|variable.other next|entity.name last",
    ],
  ])("colours %j", (source, wanted) => {
    expect(coloured(source)).toEqual(wanted.split("|"));
  });

  it("tells a name in bars from the operator", () => {
    expect(coloured("|a b| DCD |c d|, e|f|g")).toEqual([
      "entity.name |a b|",
      "keyword.other DCD",
      ...["|c d|", "e", "f", "g"].map((name) => `variable.other ${name}`),
    ]);
  });

  it("knows every directive", () => {
    const isKnown = (name) => /^keyword\.\w+ /.test(coloured(` ${name}`)[0]) && coloured(` ${name}`).length === 1;
    expect([...DIRECTIVES.keys()].filter((name) => !isKnown(name))).toEqual([]);
  });
});
