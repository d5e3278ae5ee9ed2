// armasm aligns data and instructions unasked, and always with zeros. GNU syntax must be told both.
import type { Line } from "./line.js";

export function zeroAlignment({ context, isTemplate, conversion }: Line, alignment: string | number): string {
  return `.balign ${alignment}${context.isCode || isTemplate ? `, ${conversion.preamble.zeros()}` : ""}`;
}

/** The padding that a line needs, or would need if the data before it changed. */
export function paddingFor(line: Line, alignment: number): string[] {
  const { step, context, conversion } = line;
  const isNeeded = step !== undefined && (conversion.startBits(step) & (alignment - 1)) !== 0;
  // A .balign would raise the alignment of the area.
  if (step && step.area.alignment < alignment) return isNeeded ? [`.space ${-step.start & (alignment - 1)}`] : [];
  const isUnsure = context.alignment < alignment;
  context.alignment = Math.max(context.alignment, alignment);
  return isNeeded || isUnsure ? [zeroAlignment(line, alignment)] : [];
}

/** Pads, then notes that items of this size follow. */
export function beginItems(line: Line, alignment: number, size: number): void {
  line.padding.push(...paddingFor(line, alignment));
  line.context.alignment = Math.min(line.context.alignment, size);
}
