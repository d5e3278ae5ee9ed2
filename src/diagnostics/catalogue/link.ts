// Objects, linking and images: 9600 to 9699.
import { error, warning } from "../message.js";

export const notInAdsFormat = error(
  9600,
  "ADS's object format has no relocation for this use of '{name}' ({type})",
  "leave out --elf=ads, or load the address from a word: LDR r0,=name",
);
export const tooManyElfSections = error(
  9601,
  "the file would have {count} sections, relocation tables included, and ELF allows {limit}",
  "use fewer areas",
);
export const damagedObject = error(9602, "the object '{name}' is damaged: {problem}", "assemble or compile it again");
export const notAnObject = error(9603, "'{name}' is {what}, and cannot be linked");
export const mixedByteOrder = error(9604, "'{big}' is big-endian, and '{little}' is little-endian");
export const nothingToLink = error(9605, "the image would be empty: no area holds code or data");

export const unresolvedSymbol = error(
  9610,
  "'{name}' is imported, but no file exports it",
  "add the file that defines it, and EXPORT it there",
);
export const needsCLibrary = error(
  9611,
  "'{name}' belongs to the C library, and armasm build has none",
  "define it yourself, or assemble to objects and link them with GCC: arm-none-eabi-gcc --specs=nosys.specs *.o",
);
export const definedTwice = error(
  9612,
  "'{name}' is exported by both '{first}' and '{second}'",
  "rename one, or export one with [WEAK]",
);
export const onlyWeaklyUsed = warning(
  9613,
  "'{name}' is imported only as [WEAK], so the area that defines it is removed as unused",
  "keep it with --keep-section {name}",
);
export const scatteredArea = error(9614, "'{symbol}' has no meaning: the areas named '{name}' are not side by side");
export const noSuchSection = error(9615, "{option} {name} matches no symbol or area");
export const severalSections = error(
  9616,
  "{option} {name} matches {count} areas",
  "name one of them as object.o(area)",
);
export const noEntry = warning(
  9617,
  "the image has no entry point, and starts at {address}",
  "put ENTRY before the first instruction to run, or give --entry",
);
export const severalEntries = warning(9618, "{count} files have an ENTRY; that of '{name}' is used", "give --entry");
export const entryOutsideImage = error(9619, "the entry point {address} is outside the image");

export const badScatterFile = error(9630, "{problem}");
export const unplacedArea = error(
  9631,
  "no region of the scatter file takes {area}",
  "add a selector for it, such as .ANY (+{attribute})",
);
export const ambiguousArea = error(
  9632,
  "{area} matches the regions {first} and {second} equally well",
  "make one of the selectors more specific",
);
export const twoAtOneEnd = error(9633, "{first} and {second} cannot both be {end} in the region {region}");
export const cannotBeAtEnd = error(
  9634,
  "{area} cannot be {end} in the region {region}",
  "a region holds read-only, then read-write, then zeroed areas; give this one a region of its own",
);
export const regionOverflow = error(
  9635,
  "the {kind} {name} holds {size} bytes, {excess} more than its limit of {limit}",
);
export const overlap = error(9636, "{first} overlaps {second}");
export const beyondAddressSpace = error(9637, "the region {name} does not fit in the 4 GiB address space");
export const misalignedAddress = error(9638, "the address {address} of {what} is not a multiple of {alignment}");
export const fixedTooLow = error(
  9639,
  "the FIXED region {name} starts at {address}, but its load region is filled to {end}",
);
export const imageTooLarge = error(
  9640,
  "the image would store more than {limit} MiB",
  "reserve large blocks in a NOINIT area, and give distant areas a load region of their own",
);
export const ignoredWithScatter = warning(9642, "--{option} has no effect beside --scatter");
export const scatterAssertionFailed = error(9641, "this ScatterAssert does not hold");

export const unknownRelocation = error(9650, "relocation type {type}, used for '{name}' in {where}, is not supported");
export const targetOutOfReach = error(
  9651,
  "'{name}' is {distance} bytes from its use in {where}, which reaches {least} to {most}",
  "load its address with LDR =, or put both in one area",
);
export const valueDoesNotFit = error(9652, "'{name}' gives {value}, which its use in {where} cannot hold");
export const cannotChangeState = error(
  9653,
  "this branch in {where} cannot change to {state} state, which '{name}' needs",
  "use BL, or load the address and use BX",
);
export const noArmState = error(
  9654,
  "'{name}' is ARM code, which the Cortex-M code in {where} cannot run",
  "assemble every file with the same --cpu",
);
export const veneerOutOfReach = error(
  9655,
  "the branch to '{name}' in {where} needs a veneer, and cannot reach either end of its own area",
  "split the area, or load the address and use BX",
);

export const binaryTooSparse = error(
  9660,
  "a flat image would hold a gap of {size} MiB, from {start} to {end}",
  "write Intel HEX or ELF instead, which keep addresses",
);
