// Draws the line under the cursor.
import type { Field } from "../worker/fields.js";
import type { LineDetails, Piece } from "../worker/line.js";
import { byId, make } from "./dom.js";

function drawField({ kind, name, highestBit, bits, value }: Field): HTMLElement {
  const ends = bits.length > 1 ? [highestBit, highestBit - bits.length + 1] : [highestBit];
  const field = make(
    "li",
    `field ${kind}`,
    make("span", "ends", ...ends.map((bit) => make("span", "", String(bit)))),
    make("span", "bits", ...[...bits].map((bit) => make("span", "", bit))),
    make("span", "name", name),
    make("span", "value", value),
  );
  field.style.flexGrow = String(bits.length);
  field.ariaLabel = `bit${ends.length > 1 ? "s" : ""} ${ends.join(" to ")}: ${name || "fixed"} ${bits} ${value}`.trim();
  for (const part of field.children) part.ariaHidden = "true";
  return field;
}

/** Where the window is too narrow for 32 bits, the lower halfword goes on a row of its own. */
function drawFields(fields: readonly Field[]): HTMLElement {
  const halves = [
    fields.filter(({ highestBit }) => highestBit > 15),
    fields.filter(({ highestBit }) => highestBit <= 15),
  ];
  const lists = halves
    .filter((half) => half.length > 0)
    .map((half) => {
      const list = make("ol", "", ...half.map(drawField));
      list.style.flexGrow = String(half.reduce((sum, { bits }) => sum + bits.length, 0));
      return list;
    });
  return make("div", "fields", ...lists);
}

function drawPiece({ digits, text, remark, fields }: Piece): HTMLElement {
  return make(
    "div",
    "piece",
    make("p", "", make("code", "text", text), " ", make("code", "digits", digits)),
    ...(fields.length > 0 ? [drawFields(fields)] : []),
    ...(remark ? [make("p", "faint", `${remark[0].toUpperCase()}${remark.slice(1)}.`)] : []),
  );
}

export function showLine(line: number, details: LineDetails | undefined): void {
  const words = details?.sentences.join(" ") || "Put the cursor on an instruction to see its bits.";
  byId("line-title").textContent = `Line ${line}`;
  byId("line").replaceChildren(make("p", "faint", words), ...(details?.pieces ?? []).map(drawPiece));
}
