// Objects, linking and images: 9600 to 9699.
import { error } from "../message.js";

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
