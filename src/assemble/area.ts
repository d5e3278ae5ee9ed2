import type { Place } from "../diagnostics/place.js";
import { bytesOf } from "../diagnostics/place.js";
import { ByteBuffer } from "../object/byte-buffer.js";
import { Sym, SymbolKind } from "../syntax/values.js";

/** What a stretch of an area holds. */
export enum Content {
  Arm,
  Thumb,
  Data,
  Nothing,
}

export interface AreaAttributes {
  /** Undefined when neither CODE nor DATA is given. */
  code?: boolean;
  writable?: boolean;
  uninitialised?: boolean;
  /** In bytes. */
  alignment?: number;
  /** COMDEF or COMMON. */
  overlaid?: boolean;
  /** ALIGN pads code with NOP. */
  padsWithNop?: boolean;
  notLoaded?: boolean;
  sectionType?: number;
  sectionFlags?: number;
  entrySize?: number;
  group?: { readonly signature: string; readonly comdat: boolean };
  /** The names of other areas: ASSOC and LINKORDER. */
  associate?: string;
  linkOrder?: string;
  /** From EXPORTAS. */
  exportedName?: string;
}

export const USUAL_ALIGNMENT = 4;

/** An AREA as it grows. */
export class Area {
  readonly buffer: ByteBuffer;
  /** A label at its start. */
  readonly symbol: Sym;
  readonly uninitialised: boolean;
  alignment: number;
  /** In an uninitialised area, the zeros that come before the buffer. They take no memory. */
  reserved = 0;
  content: Content = Content.Nothing;
  /** Pairs of an offset and the Content that starts there. */
  readonly marks: number[] = [];
  /** The pair that `contentAt` last found: branches in a row mostly lead to the same stretch. */
  private lastFound = 0;

  constructor(
    readonly index: number,
    readonly name: string,
    readonly attributes: AreaAttributes,
    readonly place: Place | undefined,
    bigEndian: boolean,
  ) {
    this.buffer = new ByteBuffer(bigEndian);
    this.uninitialised = attributes.uninitialised === true;
    this.alignment = attributes.alignment ?? USUAL_ALIGNMENT;
    this.symbol = new Sym(bytesOf(name), 0, name.length);
    this.symbol.kind = SymbolKind.Label;
    this.symbol.area = index;
  }

  get size(): number {
    return this.reserved + this.buffer.length;
  }

  get holdsCode(): boolean {
    return this.marks.some((value, index) => index % 2 === 1 && value !== Content.Data);
  }

  mark(content: Content): void {
    const { marks, size } = this;
    if (marks.length > 0 && marks[marks.length - 2] === size) marks.length -= 2;
    if (marks.length === 0 || marks[marks.length - 1] !== content) marks.push(size, content);
    this.content = content;
  }

  /** Takes back the last mark. */
  unmark(): void {
    this.marks.length -= 2;
    this.content = this.marks.at(-1) ?? Content.Nothing;
  }

  /** What the byte at an offset is part of. At the end of the area, what came last. */
  contentAt(offset: number): Content {
    const { marks } = this;
    const last = 2 * this.lastFound;
    if (last + 2 < marks.length && marks[last] <= offset && offset < marks[last + 2]) return marks[last + 1];
    let low = -1;
    let high = (marks.length >> 1) - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (marks[2 * middle] <= offset) low = middle;
      else high = middle - 1;
    }
    if (low < 0) return Content.Nothing;
    this.lastFound = low;
    return marks[2 * low + 1];
  }
}
