// Conditions, loops, macros and includes. The expander does the work.
import { Unit } from "../../object/byte-buffer.js";
import { leaveArea } from "./areas.js";
import type { Directives } from "./directive.js";

export const CONTROL_DIRECTIVES: Directives = {
  "IF [": { run: ({ expander, opcodeAt }) => expander.beginIf(opcodeAt) },
  "ELSE |": {
    run: ({ expander, cursor }) => {
      expander.nextBranch("ELSE", false);
      if (!cursor.atEnd()) throw cursor.leftOver("write ELIF for another condition, and a ; before a comment");
    },
  },
  ELIF: { run: ({ expander }) => expander.nextBranch("ELIF", true) },
  "ENDIF ]": { run: ({ expander }) => expander.endIf() },
  WHILE: { run: ({ expander, opcodeAt }) => expander.beginLoop(opcodeAt) },
  WEND: { run: ({ expander }) => expander.endLoop() },
  MACRO: { run: ({ expander, opcodeAt }) => expander.beginDefinition(opcodeAt) },
  MEND: { run: ({ expander }) => expander.endMacro() },
  MEXIT: { run: ({ expander }) => expander.exitMacro() },
  "GET INCLUDE": { run: ({ expander, opcodeAt }, name) => expander.include(name, opcodeAt) },
  END: {
    unit: Unit.Word,
    run: (assembly) => {
      assembly.expander.endFile();
      if (assembly.expander.sawEnd) leaveArea(assembly);
    },
  },
};
