// Making and following links.
import type { Unreadable } from "../project/format.js";
import { fragmentOf, projectIn } from "../project/link.js";
import type { Desk } from "./desk.js";
import { byId, make } from "./dom.js";
import { clearNotice, notify } from "./notice.js";

const EXCUSES: Readonly<Record<Unreadable["reason"], string>> = {
  damaged: "This link is damaged, perhaps cut short when it was copied. Ask for it again.",
  newer: "This link was made by a later version of the playground, and this one cannot open it.",
  huge: "This link holds more than the playground can open.",
};

async function share({ project }: Desk): Promise<void> {
  const fragment = await fragmentOf(project);
  if (!fragment) {
    notify("bad", "These files are too large for a link.");
    return;
  }
  const link = new URL(fragment, location.href).href;
  const field = Object.assign(make("input", "link"), { value: link, readOnly: true, ariaLabel: "Link" });
  // A page that is not served securely has no clipboard, and a browser may refuse it.
  const isCopied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  notify("plain", `${isCopied ? "The link is copied." : "Copy this link."} It holds the files as they are now.`, field);
  field.focus();
  field.select();
}

async function follow(desk: Desk): Promise<void> {
  if (location.hash === "") return;
  try {
    if (desk.open(await projectIn(location.hash), "link")) clearNotice();
  } catch (problem) {
    notify("bad", `${EXCUSES[(problem as Unreadable).reason]} What you see below is not from the link.`);
  }
}

/** Resolves when the link in the address, if there is one, has been opened. */
export function setUpSharing(desk: Desk): Promise<void> {
  byId("share").addEventListener("click", () => share(desk));
  addEventListener("hashchange", () => follow(desk));
  return follow(desk);
}
