import { type MeaningRow, meaningTable } from "./table.js";

const TYPE = { A: "arithmetic", L: "logical", S: "string" };
const UNALIGNED = { U: ", with no padding before them" };
const REGISTERS = {
  RN: "a core register",
  CN: "a coprocessor's register",
  CP: "a coprocessor",
  SN: "a single-precision register",
  DN: "a double-precision register",
  QN: "a quadword register",
  FN: "an FPA register",
};

/** Each text is the directive's form, with `@` for its name; then two spaces; then what it does. */
const ROWS: readonly MeaningRow[] = [
  ["GBL([ALS])", "@ name  declare a global $1 variable", TYPE],
  ["LCL([ALS])", "@ name  declare a macro's own $1 variable", TYPE],
  ["SET([ALS])", "name @ value  set a variable of the $1 type", TYPE],
  ["EQU", "name @ value{, type}  give a name to a constant or an address"],
  ["(RN|CN|CP|SN|DN|QN|FN)", "name @ register  give a name to $1", REGISTERS],
  ["RLIST", "name @ {registers}  give a name to a list of registers"],
  ["MAP", "@ origin{, register}  start a storage map, which FIELD divides"],
  ["FIELD", "{name} @ size  name the next part of the storage map"],
  ["DCB", "@ value or string, ...  place bytes"],
  ["DC([WDQ])(U?)", "@ value, ...  place $1$2", { W: "halfwords", D: "words", Q: "64-bit numbers" }, UNALIGNED],
  ["DCF([HSD])(U?)", "@ number, ...  place $1-precision numbers$2", { H: "half", S: "single", D: "double" }, UNALIGNED],
  ["DCDO", "@ label, ...  place words that hold offsets from the static base, r9"],
  ["DCI(?:\\.[NW])?", "@ value, ...  place instructions that are given as numbers"],
  ["SPACE", "@ size  place this many zero bytes"],
  ["FILL", "@ size{, value{, width}}  fill this many bytes with a value"],
  ["ALIGN", "@ {boundary{, offset{, pad{, width}}}}  pad to a boundary, 4 unless given"],
  ["INCBIN", "@ file  place the bytes of a file"],
  ["LTORG", "@  place here the constants that LDR with = has asked for"],
  ["DATA", "@  mark data among code; it has no effect"],
  ["IF", "@ condition  assemble what follows only if the condition holds"],
  ["ELIF", "@ condition  begin another branch of an IF, with its own condition"],
  ["ELSE", "@  begin the branch that is assembled if no other was"],
  ["ENDIF", "@  end an IF"],
  ["WHILE", "@ condition  assemble the lines up to WEND again and again, while the condition holds"],
  ["WEND", "@  end a WHILE"],
  ["MACRO", "@  begin a macro; the next line gives its name and parameters"],
  ["MEND", "@  end a macro"],
  ["MEXIT", "@  leave a macro early"],
  ["GET|INCLUDE", "@ file  assemble another file here"],
  ["END", "@  end this file"],
  [
    "AREA",
    "@ name{, CODE or DATA}{, READONLY or READWRITE}{, NOINIT}{, ALIGN=power}  begin a section, or go on with one",
  ],
  ["ARM|CODE32", "@  assemble ARM instructions from here"],
  ["THUMB", "@  assemble Thumb instructions from here, in the unified syntax"],
  ["CODE16", "@  assemble Thumb instructions from here, in the older syntax"],
  ["THUMBX", "@  assemble ThumbEE instructions, which is not supported"],
  ["ENTRY", "@  mark where the program starts"],
  ["ROUT", "{name} @  begin a new scope for numeric local labels"],
  ["VFPASSERT", "@ SCALAR or VECTOR{<length{:stride}>}  check the VFP instructions that follow against a vector mode"],
  ["NOFP", "@  forbid floating point in this file"],
  ["EXPORT|GLOBAL", "@ symbol {[WEAK, ...]}  let other files use a symbol"],
  [
    "(IMPORT|EXTERN)",
    "@ symbol {[WEAK, ...]}  use a symbol of another file$1",
    { EXTERN: ", if anything here refers to it" },
  ],
  ["EXPORTAS", "@ symbol, name  export a symbol under another name"],
  ["KEEP", "@ {symbol}  keep a label, or all of them, in the object's symbol table"],
  ["REQUIRE", "@ label  have the linker keep the area that holds a label"],
  [
    "(REQUIRE|PRESERVE)8",
    "@ {logical}  tell the linker that this code $1 a stack aligned to 8 bytes",
    { REQUIRE: "needs", PRESERVE: "keeps" },
  ],
  ["COMMON", "@ symbol{, size{, alignment}}  ask the linker for zeroed memory that files share"],
  ["ALIAS", "@ symbol, alias  give a symbol a second name"],
  ["RELOC", "@ type{, symbol}  put a relocation on the last instruction or datum"],
  ["ATTR", "@ SETVALUE or SETSTRING tag, value  set a build attribute"],
  ["PROC|FUNCTION", "name @  begin a function, for debuggers and linkers"],
  ["ENDP|ENDFUNC", "@  end a function"],
  ["FRAME", "@ PUSH, POP, ADDRESS, SAVE, RESTORE ...  describe the stack to a debugger"],
  ["ASSERT", "@ condition  give an error unless the condition holds"],
  ["INFO", "@ number, text{, severity}  print a text; unless the number is 0, as an error"],
  ["OPT", "@ number  choose what the listing shows"],
  ["(TTL|SUBT)", "@ text  set the listing's $1", { TTL: "title", SUBT: "subtitle" }],
];

const lookUp = meaningTable(ROWS);

export function directiveMeaning(name: string): { usage: string; text: string } | undefined {
  const [usage, text] = lookUp(name)?.split("  ") ?? [];
  return text ? { usage: usage.replace("@", name), text } : undefined;
}
