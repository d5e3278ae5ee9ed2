// Puts the page together.
import { countUnreadable } from "../project/shelf.js";
import type { ProductKind } from "../worker/products.js";
import { Assembler } from "./assembler.js";
import { counted } from "./dom.js";
import { deliver } from "./downloads.js";
import { setUpFileBar } from "./file-bar.js";
import { notify } from "./notice.js";
import { setUpProjectBar, usualDesk } from "./project-bar.js";
import { Results } from "./results.js";
import { setUpSharing } from "./sharing.js";

async function start(): Promise<void> {
  const desk = usualDesk();
  const assembler = new Assembler();
  const unreadable = countUnreadable();
  if (unreadable > 0)
    notify("bad", `This version cannot read ${counted(unreadable, "saved project")}. Nothing was overwritten.`);
  await setUpSharing(desk);
  setUpProjectBar(desk);
  setUpFileBar(desk);
  new Results(desk, assembler);
  for (const button of document.querySelectorAll<HTMLElement>("[data-product]")) {
    const kind = button.dataset.product as ProductKind;
    button.addEventListener("click", async () => deliver(await assembler.ask(desk.project, "product", kind)));
  }
  addEventListener("beforeunload", (event) => desk.isUnsaved && event.preventDefault());
}

void start();
