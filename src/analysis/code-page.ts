// The assembler reads text that is not UTF-8 byte by byte, as Latin-1. Many ADS sources have comments in GBK.

const HIGH_RUNS = /[\x80-\xff]+/g;
const PAIRS = /(?:[\x81-\xfe][\x40-\x7e\x80-\xfe])+/g;

/** Common Chinese characters are two high bytes each, where a European accent mostly stands alone. */
export function looksLikeGbk(latin1: string): boolean {
  const runs = latin1.match(HIGH_RUNS) ?? [];
  return (
    runs.filter(({ length }) => length % 2 === 0).length > 0.8 * runs.length && runs.some(({ length }) => length > 2)
  );
}

export function fromGbk(latin1: string): string {
  const decoder = new TextDecoder("gbk");
  return latin1.replace(PAIRS, (run) => decoder.decode(Uint8Array.from(run, (byte) => byte.charCodeAt(0))));
}

/** For showing only: the columns change. */
export function legible(text: string): string {
  return looksLikeGbk(text) ? fromGbk(text) : text;
}
