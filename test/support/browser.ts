import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { pathOf, succeed } from "./judges.js";

export const BUILD = fileURLToPath(new URL("../../web/build.mjs", import.meta.url));
const SUB_PATH = "/some/folder/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** A plain host, which has the files under a sub-path and nothing anywhere else. */
function hostFor(folder) {
  return createServer(({ url }, response) => {
    const name = url === SUB_PATH ? "index.html" : url.replace(SUB_PATH, "");
    if (!/^\w+\.\w+$/.test(name)) response.writeHead(404).end();
    else response.writeHead(200, { "content-type": TYPES[extname(name)] }).end(readFileSync(join(folder, name)));
  });
}

/** What a person can do on the page, and see. */
function visitor(page) {
  const texts = (selector) => page.locator(selector).allTextContents();
  return {
    page,
    /** Waits for the texts of all that the selector finds. */
    sees: (selector) => expect.poll(() => texts(selector), { timeout: 20_000, interval: 25 }),
    press: (name) => page.getByRole("button", { name, exact: true }).first().click(),
    async write(text) {
      await page.locator(".cm-content").focus();
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
    async goToLine(line) {
      await page.locator(".cm-content").focus();
      await page.keyboard.press("ControlOrMeta+Home");
      for (let at = 1; at < line; at++) await page.keyboard.press("ArrowDown");
    },
    open: (files) =>
      page.setInputFiles(
        "#picker",
        Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
      ),
    async download(button) {
      const [file] = await Promise.all([page.waitForEvent("download"), this.press(button)]);
      return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
    },
    storage: () => page.evaluate(() => ({ ...localStorage })),
  };
}

/** Call in a `describe`. Builds and serves the playground; each test then gets a browser profile of its own. */
export function playground(folder) {
  const host = hostFor(folder);
  let browser: import("playwright-core").Browser;
  let address = "";
  beforeAll(async () => {
    succeed(process.execPath, [BUILD, "--out", folder], { timeout: 240_000 });
    await new Promise((resolve) => host.listen(0, "127.0.0.1", resolve));
    address = `http://127.0.0.1:${host.address().port}${SUB_PATH}`;
    browser = await createRequire(BUILD)("playwright-core").chromium.launch({ executablePath: pathOf("chromium") });
  }, 300_000);
  afterAll(async () => {
    await browser?.close();
    host.close();
  });

  /** Any error on the page fails the test, and so does any request for what is not the page's own. */
  return async function visit({ fragment = "", stored = {}, url = address + fragment, ...options } = {}) {
    const localStorage = Object.entries(stored).map(([name, value]) => ({ name, value }));
    const storageState = { cookies: [], origins: [{ origin: new URL(address).origin, localStorage }] };
    const context = await browser.newContext({ ...(localStorage.length > 0 && { storageState }), ...options });
    const mishaps = [];
    context.on("weberror", (error) => mishaps.push(error.error().message));
    context.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
    context.on("request", (request) => {
      const isOwn = [new URL(".", url).href, "blob:", "data:"].some((start) => request.url().startsWith(start));
      if (!isOwn) mishaps.push(request.url());
    });
    context.on("dialog", (dialog) => dialog.accept("extra.inc"));
    onTestFinished(async () => {
      await context.close();
      expect(mishaps).toEqual([]);
    });
    const newTab = async (to = address) => {
      const page = await context.newPage();
      await page.goto(to);
      await page.locator(".cm-content").waitFor();
      return { ...visitor(page), address, newTab };
    };
    return newTab(url);
  };
}
