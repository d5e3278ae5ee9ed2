/** Some names of CP14 and CP15, each with the operands of its MRC or MCR, where R is the core register. */
export const CONTROL_REGISTERS = {
  SCTLR: "p15, 0, R, c1, c0, 0",
  TTBR0: "p15, 0, R, c2, c0, 0",
  DACR: "p15, 0, R, c3, c0, 0",
  DRACR: "p15, 0, R, c6, c1, 4",
  CSSELR: "p15, 2, R, c0, c0, 0",
  HVBAR: "p15, 4, R, c12, c0, 0",
  PMINTENCLR: "p15, 0, R, c9, c14, 2",
  DBGDSCRext: "p14, 0, R, c0, c2, 2",
  DBGWCR15: "p14, 0, R, c0, c15, 7",
  JOSCR: "p14, 7, R, c1, c0, 0",
};

export const CONTROL_OPERATIONS = {
  ICIALLU: "p15, 0, R, c7, c5, 0",
  BPIALLIS: "p15, 0, R, c7, c1, 6",
  TLBIALL: "p15, 0, R, c8, c7, 0",
  TLBIALLNSNHIS: "p15, 4, R, c8, c3, 4",
  CP15DMB: "p15, 0, R, c7, c10, 5",
};
