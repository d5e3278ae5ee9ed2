import { conditionDisagrees, notInItBlock, unfinishedItBlock } from "../diagnostics/catalogue/instruction.js";
import { Fault } from "../diagnostics/fault.js";
import type { Place } from "../diagnostics/place.js";
import { Unit } from "../object/byte-buffer.js";
import { CONDITION_NAMES } from "../syntax/conditions.js";
import type { Emitter } from "./match.js";

const IT = 0xbf00;

/** Follows the IT blocks that the source writes, and makes those that it leaves out. */
export class ItBlocks {
  /** As in the processor: the next instruction's condition, then the mask. 0 outside a written block. */
  private written = 0;
  private opener: Place | undefined = undefined;
  /** The IT that was made last: its offset, its bits, and the offset at which an instruction can still join it. */
  private madeAt = 0;
  private madeBits = 0;
  private joinAt = -1;

  constructor(private readonly emitter: Emitter) {}

  get inWrittenBlock(): boolean {
    return this.written !== 0;
  }

  open(bits: number, place: Place): void {
    this.written = bits & 0xff;
    this.opener = place;
  }

  /** Takes the next place of a written block, and returns its condition. */
  advance(): number {
    const { written } = this;
    this.written = written & 7 ? (written & 0xe0) | ((written << 1) & 0x1f) : 0;
    return written >> 4;
  }

  disagreement(given: number, wanted: number): Fault {
    return new Fault(conditionDisagrees, [CONDITION_NAMES[given], CONDITION_NAMES[wanted]], { notes: this.notes() });
  }

  /** Gives up the block too. Conditional instructions need none, so that they raise no more errors. */
  misplaced(name: string, where: string): Fault {
    this.written = 0;
    return new Fault(notInItBlock, [name, where], { notes: this.notes() });
  }

  /** A branch may come here, so that what follows cannot join a block that was made. */
  seal(): void {
    this.joinAt = -1;
  }

  /** Call where the area, the state or the source ends. Returns the fault of a written block that is still open. */
  close(): Fault | undefined {
    this.seal();
    let lacking = 0;
    for (; this.written !== 0; lacking++) this.advance();
    return lacking > 0 ? new Fault(unfinishedItBlock, [lacking], { place: this.opener }) : undefined;
  }

  canJoin(condition: number): boolean {
    const { madeBits } = this;
    return this.joinAt === this.emitter.offset && (madeBits & 1) === 0 && ((madeBits >> 5) & 7) === condition >> 1;
  }

  /** Makes room in a block for a conditional instruction of `size` bytes, which is emitted next. */
  provide(condition: number, size: number, isLast: boolean): void {
    const { emitter } = this;
    if (this.canJoin(condition)) {
      const end = this.madeBits & -this.madeBits;
      this.madeBits = (this.madeBits & ~end) | (condition & 1 ? end : 0) | (end >> 1);
      emitter.rewrite(this.madeAt, Unit.Half, this.madeBits);
    } else {
      this.madeAt = emitter.offset;
      this.madeBits = IT | (condition << 4) | 8;
      emitter.emit(Unit.Half, this.madeBits);
    }
    this.joinAt = isLast ? -1 : emitter.offset + size;
  }

  private notes(): { message: string; place?: Place }[] {
    return [{ message: "the block begins", place: this.opener }];
  }
}
