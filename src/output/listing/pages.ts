import { ByteBuffer } from "../../object/byte-buffer.js";

const HEADER_LINES = 6;

/** Lays rows out in armasm's pages. All text is byte strings. */
export class Pages {
  title = "";
  subtitle = "";
  private readonly output = new ByteBuffer(false);
  private page = 0;
  /** Rows on the present page; undefined when the next row begins a new one. */
  private used: number | undefined = undefined;
  private row = "";

  /** A `length` of 0 makes one endless page. */
  constructor(
    private readonly width: number,
    private readonly length: number,
  ) {}

  get column(): number {
    return this.row.length;
  }

  /** Adds to the row. What passes the page's width goes on in the next row, from the column where it began. */
  put(text: string): void {
    const indent = Math.min(this.column, this.width - 1);
    for (let from = 0; ; ) {
      const room = Math.max(this.width - this.column, 0);
      this.row += text.slice(from, from + room);
      from += room;
      if (from >= text.length) return;
      this.endRow();
      this.row = " ".repeat(indent);
    }
  }

  /** Goes to a column: in the next row, if this one is more than `slack` past it. */
  tab(column: number, slack = 0): void {
    if (this.column > column + slack) this.endRow();
    this.row = this.row.padEnd(Math.min(column, this.width - 1));
  }

  endRow(): void {
    if (this.used === undefined || (this.length > 0 && this.used >= Math.max(this.length, HEADER_LINES + 1))) {
      this.output.text(`\n\n\nARM Macro Assembler    Page ${++this.page} ${this.title}\n${this.subtitle}\n\n`);
      this.used = HEADER_LINES;
    }
    this.output.text(`${this.row}\n`);
    this.row = "";
    this.used++;
  }

  line(text: string): void {
    this.put(text);
    this.endRow();
  }

  breakPage(): void {
    this.used = undefined;
  }

  /** Begins a part with pages numbered from 1. */
  beginPart(title: string, subtitle: string): void {
    [this.title, this.subtitle, this.page] = [title, subtitle, 0];
    this.breakPage();
  }

  bytes(): Uint8Array {
    return this.output.contents();
  }
}
