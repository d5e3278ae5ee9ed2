// The names of CP14 and CP15. Many have a twin in AArch64 with the same CRn, CRm and opc2, which llvm-mc knows.
import { expect, it } from "vitest";
import { controlRegisters } from "../../src/isa/kinds/control-registers.js";
import { JUDGES, ourOutcomes, theirOutcomes } from "../support/instructions/outcomes.js";
import { CORTEX_A15 } from "../support/instructions/profiles.js";
import { judge, run, scratchFolders } from "../support/judges.js";

const folder = scratchFolders();

const RENAMED = {
  ICIALLUIS: "ic ialluis",
  ICIALLU: "ic iallu",
  ICIMVAU: "ic ivau, x0",
  DCIMVAC: "dc ivac, x0",
  DCISW: "dc isw, x0",
  DCCMVAC: "dc cvac, x0",
  DCCSW: "dc csw, x0",
  DCCMVAU: "dc cvau, x0",
  DCCIMVAC: "dc civac, x0",
  DCCISW: "dc cisw, x0",
  ATS1CPR: "at s1e1r, x0",
  ATS1CUW: "at s1e0w, x0",
  ATS12NSOUW: "at s12e0w, x0",
  ATS1HW: "at s1e2w, x0",
  TLBIALLIS: "tlbi vmalle1is",
  TLBIMVAAIS: "tlbi vaae1is, x0",
  TLBIASID: "tlbi aside1, x0",
  TLBIMVAH: "tlbi vae2, x0",
  TLBIALLNSNH: "tlbi alle1",
  TLBIALL: "tlbi vmalle1",
  TLBIALLHIS: "tlbi alle2is",
  MAIR0: "mrs x0, mair_el1",
  AMAIR0: "mrs x0, amair_el1",
  PMOVSR: "mrs x0, pmovsclr_el0",
  SDER: "mrs x0, sder32_el3",
  TTBCR: "mrs x0, tcr_el1",
  DFAR: "mrs x0, far_el1",
  ADFSR: "mrs x0, afsr0_el1",
  TPIDRURW: "mrs x0, tpidr_el0",
  TPIDRURO: "mrs x0, tpidrro_el0",
  TPIDRPRW: "mrs x0, tpidr_el1",
  DBGDSCRINT: "mrs x0, mdccsr_el0",
  DBGDSCREXT: "mrs x0, mdscr_el1",
  DBGDRAR: "mrs x0, mdrar_el1",
  DBGOSLAR: "msr oslar_el1, x0",
  HSR: "mrs x0, esr_el2",
  HDCR: "mrs x0, mdcr_el2",
};

/** The AArch64 statements that could be a name's twin. */
function twinsOf(name: string, written: boolean) {
  if (RENAMED[name]) return [RENAMED[name]];
  const stem = name.replace(/^DBG(?=OS)/, "");
  const names = [
    ...[0, 1, 2, 3].map((level) => `${stem}_el${level}`),
    `${stem}32_el2`,
    `${stem.replace(/^H/, "")}_el2`,
  ];
  return names.map((twin) => (written ? `msr ${twin}, x0` : `mrs x0, ${twin}`));
}

judge(...JUDGES)("a name of CP14 or CP15", () => {
  const registers = [...controlRegisters()].map(([name, { address, only }]) => ({ name, address, only }));
  const statements = registers.map(({ name, only }) => (only === "written" ? `MSR ${name}, r0` : `MRS r0, ${name}`));

  it.each(["arm", "thumb"] as const)("gives its MRC or MCR in %s state", (state) => {
    const moves = registers.map(
      ({ address: at, only }) =>
        `${only === "written" ? "mcr" : "mrc"} p${at >> 14}, ${(at >> 11) & 7}, r0, c${(at >> 7) & 15}, c${(at >> 3) & 15}, ${at & 7}`,
    );
    const [gnu] = theirOutcomes(moves, CORTEX_A15, state, folder());
    const ours = ourOutcomes(statements, CORTEX_A15, state);
    expect(ours.map(({ bytes, error }) => error ?? bytes)).toEqual(gnu.map(({ bytes }) => bytes));
  });

  it("stands where its twin in AArch64 does", () => {
    const tries = registers.flatMap((register) =>
      twinsOf(register.name, register.only === "written").map((text) => ({ ...register, text })),
    );
    const input = tries.map(({ text }) => `${text}\n`).join("");
    const { stdout, stderr } = run("llvm-mc", ["-triple=aarch64", "-mattr=+v8.1a", "--show-encoding"], { input });
    const refused = new Set([...stderr.matchAll(/^<stdin>:(\d+):\d+: error/gm)].map(([, line]) => Number(line) - 1));
    const twins = tries.filter((_, index) => !refused.has(index));
    const places = [...stdout.matchAll(/encoding: \[(\w+),(\w+)/g)].map(([, low, high]) => (high << 3) | (low >> 5));
    expect(places).toHaveLength(twins.length);
    expect(twins.filter(({ address }, index) => (address & 0x7ff) !== places[index]).map(({ text }) => text)).toEqual(
      [],
    );
    expect(new Set(twins.map(({ name }) => name)).size).toBeGreaterThan(150);
  });
});
