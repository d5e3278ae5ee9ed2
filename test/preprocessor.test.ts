import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Diagnostic } from "../src/diagnostics/diagnostic.js";
import { FatalFault } from "../src/diagnostics/fault.js";
import { toDiagnostic } from "../src/diagnostics/reporter.js";
import { decodeSource } from "../src/source/decode.js";
import { type PreprocessorOptions, preprocess } from "../src/source/preprocessor/preprocess.js";
import { FileSearch } from "../src/source/search.js";
import { judge, run, succeed } from "./support/judges.js";

type Files = Record<string, string>;

/** Sources and the result hold one character for each byte. */
function preprocessed(source: string, files: Files = {}, macros: PreprocessorOptions["macros"] = []) {
  const readFile = (path: string) => {
    const text = files[new URL(path, "file:///").pathname.slice(1)] ?? files[path];
    return text === undefined ? undefined : Buffer.from(text, "latin1");
  };
  const diagnostics: Diagnostic[] = [];
  const search = new FileSearch({ readFile }, ["inc"]);
  try {
    const bytes = preprocess("main.s", decodeSource("main.s", Buffer.from(source, "latin1")), search, {
      macros,
      warn: (fault) => diagnostics.length < 100 && diagnostics.push(toDiagnostic(fault)),
    });
    return { text: Buffer.from(bytes).toString("latin1"), diagnostics, fatal: false };
  } catch (problem) {
    if (!(problem instanceof FatalFault)) throw problem;
    return { text: "", diagnostics: [...diagnostics, toDiagnostic(problem)], fatal: true };
  }
}

function clean(...input: Parameters<typeof preprocessed>): string {
  const { text, diagnostics } = preprocessed(...input);
  expect(diagnostics).toEqual([]);
  return text;
}

function faults(...input: Parameters<typeof preprocessed>): string[] {
  return preprocessed(...input).diagnostics.map(({ code, location }) => `${code}@${location?.line}`);
}

function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
}

const RUNS = Number(process.env.PREPROCESSOR_RUNS ?? 150);
const CPP_OPTIONS = ["-P", "-undef", "-nostdinc", "-w", "-x", "assembler-with-cpp", "-"];

function tokensOf(text: string): string[] {
  return text.replace(/^# \d+ ".*"$/gm, "").match(/"(?:\\.|[^"\\\n])*"|\w+|\S/g) ?? [];
}

judge("cpp")("against cpp", () => {
  it.each([
    "#define BASE 0x40\n#define PORT (BASE+4)\n DCD PORT, BASEMENT",
    "#define PING PONG+1\n#define PONG PING+2\n DCD PING, PONG",
    "#define SAME(v) v\n#define LOOP SAME(LOOP) 1\n SAME(LOOP) SAME(SAME)(2) SAME (3) SAME",
    "#define OPEN PAIR(1,\n#define PAIR(a,b) [a b]\n OPEN 2) PAIR((3,4),) PAIR(,)",
    "#define STEP(n) n NEXT\n#define NEXT(n) STEP(n)\n STEP(1)(2)(3)(4)",
    '#define Q(t) #t\n#define QQ(t) Q(t)\n#define N 7\n Q(N) QQ(N) Q( a  +\tb ) Q("x\\n" \'"\') Q()',
    "#define J(a,b) a##b\n#define r7 seven\n#define N 7\n J(r,7) J(r,N) J(,N) J(N,) J(,) J(x y,z w) J(B,.W)",
    "#define J(a,b,c) <a ## b ## c>\n J(1,,3) J(,,3) J(,2,) J(,,)",
    "#define GLUED left ## right\n#define leftright 1\n GLUED",
    "#define V(op,...) op __VA_ARGS__ #__VA_ARGS__\n V(DCD,1, (2,3)) V(NOP) V(NOP,)",
    "#define G(a,rest...) a , ## rest\n#define H(...) 0 , ## __VA_ARGS__\n G(1) G(1,) G(1,2,3) H() H(4)",
    "#define IMM(v) MOV r0,#(v) #1 # v\n IMM(2)",
    "#define P(a,b) a+b\n P(1,\n#ifdef P\n 2\n#else\n 3\n#endif\n) P\n\n (4,5) P\n x",
    "#define LO\\\nNG 1 \\  \n + 2\n LONG /* a\n#error b\n */ c // d \\\n e\n f/**/g",
    '#define HERE __LINE__\n HERE\n\n __LINE__\n#line 70\n HERE\n#line HERE "a\\\\b.s"\n __FILE__ __LINE__',
    "#if 0\n#if 1/0\n#bogus\n#else\n a\n#endif\n#elif 1\n b\n#elif 1/0\n c\n#else\n d\n#endif",
    "#define X 0\n#define HAS defined(X)\n#if HAS && defined X && !defined Y && !Y\n a\n#endif",
    "#define X 1\n#undef X\n#ifndef X\n X\n#endif\n  #  ifdef __LINE__\n b\n  #  endif\n#",
    "#if 'A' == 65 && '\\n' == 012 && '\\x41' == '\\101' && (1 || 1/0) && (0 ? 1%0 : 2)\n a\n#endif",
  ])("%j", (source) => {
    expect(tokensOf(clean(source))).toEqual(tokensOf(succeed("cpp", CPP_OPTIONS, { input: `${source}\n` })));
  });

  it("expands random macro programs alike, and refuses the same ones", { timeout: 300_000 }, () => {
    const phrase = (atoms: string[]) =>
      fc.letrec<{ phrase: string; item: string }>((tie) => ({
        phrase: fc.array(tie("item"), { maxLength: 3 }).map((items) => items.join(" ")),
        item: fc.oneof(
          { maxDepth: 2 },
          { weight: 3, arbitrary: fc.constantFrom("A", "B", "F", "G", "V", "AB", "x", "1", "+", ...atoms) },
          fc.tuple(fc.constantFrom("F", "V", "A", ""), tie("phrase")).map(([name, one]) => `${name}(${one})`),
          fc.tuple(fc.constantFrom("G", "V"), tie("phrase"), tie("phrase")).map(([name, a, b]) => `${name}(${a},${b})`),
        ),
      })).phrase;
    const heads: [string, string[]][] = [
      ["A", ["A ## B"]],
      ["B", ["F (", ")"]],
      ["AB", []],
      ["F(p)", ["p", "p", "#p", "p ## B", "A ## p"]],
      ["G(p,q)", ["p", "q", "p(q)", "p ## q", "#q"]],
      ["V(p,...)", ["p", "__VA_ARGS__", "#__VA_ARGS__"]],
    ];
    const definitions = heads.map(([head, atoms]) => phrase(atoms).map((body) => `#define ${head} ${body}\n`));
    const program = fc.tuple(...definitions, ...Array(4).fill(phrase([]).map((use) => ` ${use} @\n`)));
    // Where a made string has blanks depends on cpp's own padding.
    const compared = (text: string) => tokensOf(text).map((token) => token.replaceAll(" ", ""));
    let accepted = 0;
    for (const parts of fc.sample(program, { seed: 3, numRuns: RUNS })) {
      const source = parts.join("");
      const theirs = run("cpp", CPP_OPTIONS, { input: source });
      const ours = preprocessed(source);
      expect(ours.diagnostics.length === 0, source).toBe(theirs.status === 0);
      if (theirs.status !== 0) continue;
      expect(compared(ours.text), source).toEqual(compared(theirs.stdout));
      accepted++;
    }
    expect(accepted).toBeGreaterThan(RUNS / 2);
  });

  it("computes random conditions alike, in every bit and in signedness", () => {
    const numbers = ["0", "1", "2u", "7", "63", "64", "017", "5LL", "0x7FFFFFFFFFFFFFFF", "0xFFFFFFFFFFFFFFFF", "Z"];
    const signs = "+ - * << >> < > <= >= == != & ^ | && ||".split(" ");
    const { sum } = fc.letrec<{ sum: string }>((tie) => ({
      sum: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(...numbers),
        fc.tuple(tie("sum"), fc.constantFrom(...signs), tie("sum")).map((parts) => parts.join(" ")),
        fc.tuple(tie("sum"), fc.constantFrom("/", "%"), tie("sum")).map(([a, sign, b]) => `${a} ${sign} ((${b}) | 1)`),
        fc.tuple(fc.constantFrom("-", "~", "!", "+"), tie("sum")).map(([sign, a]) => `${sign}(${a})`),
        fc.tuple(tie("sum"), tie("sum"), tie("sum")).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
      ),
    }));
    const probe = (value: string) =>
      `${lines(64, (bit) => `#if (${value}) >> ${bit} & 1\n b${bit}\n#endif`)}#if (${value}) * 0 - 1 < 0\n s\n#endif\n @\n`;
    const source = fc.sample(sum, { seed: 5, numRuns: 200 }).map(probe).join("");
    expect(tokensOf(clean(source))).toEqual(tokensOf(succeed("cpp", CPP_OPTIONS, { input: source })));
  });
});

describe("armasm source", () => {
  const DEFINITIONS = ["A=5", "TRUE=1", "OR=2", "_1010=3", "NAME=start", "SAME(v)=v", "NONE="];
  const macros = DEFINITIONS.map((define) => ({ define }));

  it.each([
    "label\tMOV  r0 ,\t#1   ",
    " NOP ; it's A /* not C, nor // this, nor \"that\n NOP",
    " NOP ; ends in a backslash \\\n NOP",
    ' DCB "A ; /* \xb1\xe0", 0',
    " DCB 'A', ';', '\"', '\\''",
    ' DCB "A /* never closed\n NOP',
    "size # 4\n    # 4\n    # size",
    " DCD 2_1010, 1:OR:2, {TRUE}",
    "|A| DCD |A|, |x//y;A|",
    " B SAME  ; no call",
  ])("passes %j through", (source) => {
    expect(clean(source, {}, macros)).toBe(`${source}\n`);
  });

  it.each([
    ["NAME  MOV r0,#A ; A", "start  MOV r0,#5 ; A"],
    ["SAME( x ) DCD 0x1E+A", "x DCD 0x1E+5"],
    ["NONE NOP", " NOP"],
    [" DCD A|A|A, (A |A|A), $A, A$A", " DCD 5|5|5, (5 |5|5), $5, 5$5"],
    [" PUSH {A}", " PUSH {5}"],
    ["    # A", "    # 5"],
    [" it's A ; isn't A", " it's 5 ; isn't A"],
    ["/* c */NOP /**/ A// d", "       NOP      5    "],
    [" SAME(a)SAME(b) SAME(<)< SAME(B).W", " a b < < B.W"],
    [" NOP ; \x95\\\r\n DCD A\r", " NOP ; \x95\\\n DCD 5"],
    [" NOP ; \\\n#undef A\n A", " NOP ; \\\n\n A"],
    ["#define N 4 ; it's /* four\n DCD N+1", "\n DCD 4+1"],
    ["#define N 4 ; \x95\\\n DCD N", "\n DCD 4"],
    ["#define N 4 // \x95\\\n DCD N", "\n DCD 4"],
    ["#define N 4 ; one \\\n two\n DCD N", "\n\n DCD 4"],
    ["#if A ; why\n NOP\n#endif ; A", "\n NOP"],
    [" DCD SAME(1 ; first)\n) ; last", " DCD 1 ; last"],
  ])("turns %j into %j", (source, expected) => {
    expect(clean(source, {}, macros)).toBe(`${expected}\n`);
  });

  it("applies options in order", () => {
    const options = [{ define: "A" }, { define: "B=x=\u00e9" }, { define: "C" }, { undefine: "C" }];
    expect(clean(" A B C", {}, options)).toBe(" 1 x=\xc3\xa9 C\n");
    expect(preprocessed("", {}, [{ define: "1=2" }]).diagnostics[0].location?.file).toBe("<command line>");
  });
});

describe("files and line numbers", () => {
  it("marks the way into a header and back", () => {
    const text = clean(' a\n#include "h.h"\n b', { "h.h": "#define X\n __FILE__" });
    expect(text).toBe(' a\n# 2 "h.h"\n "h.h"\n# 3 "main.s"\n b\n');
  });

  it("keeps the count after joined and skipped lines", () => {
    expect(clean(` a \\\n b\n c\n#if 0\n${"x\n".repeat(20)}#endif\n d`)).toBe(' a  b\n\n c\n# 26 "main.s"\n d\n');
    expect(clean("/*\n*/ a")).toBe("\n   a\n");
  });

  it("follows #line and markers, and escapes names", () => {
    const name = '"\xc3\xa9\\\\\\".c"';
    expect(clean(`#line 40 ${name}\n a\n# 7 "b.c" 2\n b`)).toBe(`# 40 ${name}\n a\n# 7 "b.c"\n b\n`);
    expect(faults("#line 40\n#error x")).toEqual(["A9500E@40"]);
  });

  it("finds quoted, bracketed and computed names", () => {
    const files = { "sub/a.h": '#include "b.h"\n#include <b.h>', "sub/b.h": "near", "inc/b.h": "far" };
    const source = '#include "sub\\a.h"\n#define H(n) <n.h>\n#include H(b)\n#define Q "sub/b.h"\n#include Q';
    expect(tokensOf(clean(source, files))).toEqual(["near", "far", "far", "near"]);
  });

  it("knows a #pragma once file under another spelling", () => {
    const source = '#include "inc/a.h"\n#include "./inc/../inc/a.h"\n#include <a.h>\n#pragma other';
    expect(tokensOf(clean(source, { "inc/a.h": "#pragma once\nonce" }))).toEqual(["once"]);
  });

  it("gives a fault its column and chain of includes", () => {
    const files = { "a.h": '#include "b.h"', "b.h": "#define F(x) x\n DCD \\\n  F(1,2)" };
    const [{ location, chain }] = preprocessed('\n#include "a.h"', files).diagnostics;
    expect(location).toMatchObject({ file: "b.h", line: 3, column: 3 });
    expect(chain.map((link) => `${link.location.file}:${link.location.line}`)).toEqual(["a.h:1", "main.s:2"]);
  });
});

describe("faults", () => {
  it.each([
    ["#error a\n#warning b\n#defin c", "A9500E@1 A9501W@2 A9502E@3"],
    ["#define\n#define F(1)\n#define G(a\n#include x\n#line x", lines(5, (index) => `A9503E@${index + 1}`)],
    ["#if\n#else\n#error hidden\n#endif", "A9503E@1"],
    ["#if 1 2\n#endif\n#if (1\n#endif\n#if defined\n#endif", "A9503E@1 A9503E@3 A9503E@5"],
    ["#ifdef A B\n#endif", "A9504W@1"],
    ["\n /* open\n", "A9505E@2"],
    ["#if 1\n#ifdef A\n#endif", "A9506E@1"],
    ["#endif\n#else\n#elif 1", "A9507E@1 A9507E@2 A9507E@3"],
    ["#if 1\n#else\n#elif 1\n#endif", "A9508E@3"],
    ["#define defined\n#undef __LINE__", "A9509E@1 A9509E@2"],
    ["#define F(a,a)", "A9510E@1"],
    ["#define A ## b\n#define B a ##", "A9511E@1 A9511E@2"],
    ["#define A 1 + 2\n#define A 1  +  2 ; same\n#define A 3", "A9512W@3"],
    ["#define F(a) a\n F(1\n NOP", "A9513E@2"],
    ["#define F(a,b) a\n#define G() 1\n F(1)\n G(1)", "A9514E@3 A9514E@4"],
    ['#define F(a) a\n F(\n#include "x"\n)', "A9515E@3"],
    ["#if 1.5\n#endif\n#if 09\n#endif\n#if 0x10000000000000000\n#endif", "A9516E@1 A9516E@3 A9516E@5"],
    ["#if 1/0\n#endif", "A9517E@1"],
    ['\n#include "gone.h"\n#error hidden', "A1023E@2"],
  ])("%j", (source, expected) => {
    expect(faults(source)).toEqual(expected.trim().split(/\s/));
  });

  it("quotes an #error whole, and offers the nearest directive", () => {
    const [quoted, misspelled] = preprocessed("#error don't; stop\n#inclde <a>").diagnostics;
    expect(quoted.message).toBe("#error don't; stop");
    expect(misspelled.fix?.edit).toEqual({ line: 2, column: 2, length: 6, text: "include" });
  });

  it("answers any jumble with text or a placed fault", () => {
    const pieces =
      "#define |#if |#else|#endif|#line |#include |F|F(a)|A|(|)|,|#|##|...|\\|\n|\n|\r\n| |;|'|\"|/*|*/|1|\x95";
    const jumble = fc.array(fc.constantFrom(...pieces.split("|")), { maxLength: 40, size: "max" });
    for (const parts of fc.sample(jumble, { seed: 7, numRuns: RUNS * 20 })) {
      const { text, diagnostics } = preprocessed(parts.join(""));
      expect(text).toMatch(/^$|\n$/);
      expect(diagnostics.filter(({ location }) => !location?.column)).toEqual([]);
    }
  });
});

describe("limits", { timeout: 30_000 }, () => {
  const chain = (count: number, text: (next: string) => string): Files =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.h`, text(`#include "${at + 1}.h"\n`)]));
  const nested = (opener: string, depth: number) => `${opener.repeat(depth)}1${")".repeat(depth)}`;
  const codes = (source: string, files?: Files) => preprocessed(source, files).diagnostics.map(({ code }) => code);

  it("allows 256 levels of includes, brackets and calls, and no more", () => {
    const includes = (depth: number) => ({ ...chain(depth - 1, (next) => next), [`${depth - 1}.h`]: "" });
    for (const [depth, expected] of [
      [256, []],
      [257, ["A9518E"]],
    ] as const) {
      expect(codes('#include "0.h"', includes(depth))).toEqual(expected);
      expect(codes(`#if ${nested("(", depth)}\n#endif`)).toEqual(expected);
      expect(codes(`#define F(a) a\n ${nested("F(", depth)}`)).toEqual(expected);
    }
  });

  it("names a file that includes itself", () => {
    const { diagnostics, fatal } = preprocessed('#include "a.h"', { "a.h": '#include "./a.h"' });
    expect([fatal, diagnostics[0].message]).toEqual([true, "'a.h' includes itself without end"]);
  });

  it.each([
    ["tokens", `${lines(60, (at) => `#define M${at} M${at + 1} M${at + 1}`)} M0`],
    ["nothing", `#define M60\n${lines(60, (at) => `#define M${at} M${at + 1}/**/M${at + 1}`)} M0`],
    ["arguments", `#define D(a) a a\n ${nested("D(", 60)}`],
    ["a name", `#define J(a) a##a\n#define D(a) J(a)\n ${nested("D(", 60)}`],
    ["a string", `#define Q(a) #a\n#define D(a) Q(a)\n ${nested("D(", 60)}`],
  ])("stops a macro that doubles %s", (_, source) => {
    expect(codes(source)).toEqual(["A9520E"]);
  });

  it("stops an include tree that doubles", () => {
    expect(codes('#include "0.h"', { ...chain(60, (next) => next + next), "60.h": " NOP" })).toEqual(["A9521E"]);
  });

  it("takes long chains and long lines in its stride", () => {
    const count = 50_000;
    expect(tokensOf(clean(`${lines(count, (at) => `#define M${at} M${at + 1}`)} M0`))).toEqual([`M${count}`]);
    expect(tokensOf(clean(`${"#if 1\n".repeat(count)} a\n${"#endif\n".repeat(count)}`))).toEqual(["a"]);
    expect(tokensOf(clean(`#if 0${"+1".repeat(count)} == ${count}\n a\n#endif`))).toEqual(["a"]);
    for (const source of ["; \\\n".repeat(count), ` ${'"\\'.repeat(count)}x\n`, ` ${"|a '".repeat(count)}\n`]) {
      expect(clean(source)).toBe(source);
    }
  });
});
