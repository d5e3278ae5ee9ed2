import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync, inflateSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { BUILD, playground } from "./support/browser.js";
import { judge, scratchFolders, succeed } from "./support/judges.js";
import { COMMAND, source, writeFiles } from "./support/lsp-client.js";

vi.setConfig({ testTimeout: 60_000 });
const scratch = scratchFolders();

// People hold links and saved texts like these two. Never change them: add others for a later version.
const LINK =
  "#v1=eJw9zcEKgkAQxvFXGabrKkVRUXQw3YMH18jo0nZwc0PBdsU1CsQH6jl6sYagjvOfH3w9Xpo7rjC0baefXjJFhrbpKmscVc9rCpAoIOOHABYS6etK-zC4mjC8VrUmderR5DdNXNVW-aoypFTu9HxGLdgtNziwv3Fl3urCd2RosKMCwZ4HkH07gzCNOKzh_ZIGkvSYQTtmMBJ0xSLcxgJ-I1S4iKTB4Tx8AO6IO4A";
const STORED = {
  "armasm-playground/1790000000000-k3x9ab":
    '{"version":1,"saved":1790000000000,"cpu":"Cortex-M0","options":"","shown":0,"files":[{"name":"mine.s","text":" AREA Mine, CODE\\n BX lr\\n END\\n"}]}',
};

const AREA = " AREA Main, CODE";
const BYTES = ".bytes-gutter .cm-gutterElement:not([style*=hidden]):has(span)";
const FILES = "#files button";
const NOTICE = "#notice p";
const linkTo = (record) => `#v1=${deflateSync(JSON.stringify(record)).toString("base64url")}`;

judge("chromium")("the playground", () => {
  const site = scratch();
  const visit = playground(site);

  describe("the editor", () => {
    it("shows each line's address and bytes, an instruction's fields, symbols, the listing and GNU source", async () => {
      const { page, sees, write, goToLine } = await visit();
      await write(
        source(
          AREA,
          "top ADDEQ r1, r2, #5",
          " IF {FALSE}",
          " NOP",
          " ENDIF",
          'text DCB "abcdefgh"',
          " AREA Z, NOINIT",
          " SPACE 64",
        ),
      );
      await sees(BYTES).toEqual(["0000 02821005", "0004 61 62 63 64…", "0000 "]);
      await sees(".skipped").toEqual([" NOP"]);
      await sees(".token-register").toEqual(["r1", "r2"]);
      await goToLine(2);
      await sees(".field .bits").toEqual(["0000", "001", "0100", "0", "0010", "0001", "000000000101"]);
      await sees(".field .name").toEqual(["cond", "", "opcode", "S", "Rn", "Rd", "imm12"]);
      await sees(".field .value").toEqual(["EQ", "", "4", "", "r2", "r1", "5"]);
      await sees("#output td").toEqual([
        ...["Main", "code, read-only", "4", "12", "Z", "zeroed data, read-write", "4", "64"],
        ...["top", "label", "0x0 in area Main", "", "text", "label", "0x4 in area Main", "8"],
      ]);
      await page.click("#listing");
      await sees("#output pre").toEqual([expect.stringMatching(/2 00000000 02821005\s+top +ADDEQ/)]);
      await page.click("#gnu");
      await sees("#output pre").toEqual([expect.stringMatching(/\.syntax\s+unified.*top:\s+addeq\s+r1, r2, #5/is)]);
    });

    it("marks errors, fixes them, and follows the CPU and the options", async () => {
      const { page, sees, write, press } = await visit();
      await write(source(AREA, "top UDIV r0, r1, r2", ' DCD :LEN: "é😀", tpo'));
      await sees(".cm-lintRange-error").toEqual(["UDIV", "tpo"]);
      await sees(BYTES).toEqual([]);
      await press("Fix");
      await page.selectOption("#cpu", "Cortex-M3");
      await sees(BYTES).toContain("0000 FBB1 F0F2");
      await sees("#status").toEqual(["12 bytes"]);
      await page.fill("#options", "--thumbb");
      await sees("#problems li").toEqual([expect.stringContaining("did you mean '--thumb'")]);
    });

    it("offers the processor that pasted code needs, and names a floating-point instruction's registers", async () => {
      const { sees, write, press, goToLine } = await visit();
      await write(source(AREA, " VMLA.F32 s3, s1, s17", "top MOVV r0, #1"));
      await press("Use Cortex-M4.fp");
      await goToLine(2);
      await sees(".field.register .value").toEqual(["s1", "s3", "s17"]);
      await goToLine(3);
      await sees("#line").toEqual(["An error leaves this line without bytes."]);
    });

    it("lives through a source that never ends", async () => {
      const { page, sees, write } = await visit();
      await write(source(AREA, " WHILE {TRUE}", " WEND"));
      await sees("#status").toEqual(["1 error"]);
      // Each round is slow, so that the limit on rounds is minutes away.
      await page.fill("#options", "--max_expansion 10000000");
      await write(source(AREA, " WHILE {TRUE}", ` ASSERT 0 < 1${"+1".repeat(2000)}`, " WEND"));
      await sees("#status").toEqual(["Assembling…"]);
      await write(source(AREA, " BX lr"));
      await sees(BYTES).toEqual(["0000 E12FFF1E"]);
    });

    it("never takes a source's text for markup", async () => {
      const tag = "<img src=x id=planted>";
      const text = source(` AREA |${tag}|, CODE`, `|${tag}1| DCB "${tag}"`, ` INFO 1, "${tag}"`);
      const { page, sees } = await visit({ fragment: linkTo({ files: [{ name: `${tag}.s`, text }] }) });
      for (const selector of [FILES, "#problems li", "#line", "#output td"])
        await sees(selector).toContainEqual(expect.stringContaining(tag));
      await page.click("#listing");
      await sees("#output pre").toEqual([expect.stringContaining(tag)]);
      await page.click("#gnu");
      await sees("#output p").toEqual([expect.stringContaining(tag)]);
      expect(await page.locator("#planted").count()).toBe(0);
    });

    it("works by keyboard, in the dark, in a narrow window", async () => {
      const { page, sees, write } = await visit({ colorScheme: "dark", viewport: { width: 340, height: 640 } });
      await write("");
      await page.keyboard.type("\tAREA\tA, CODE\nBX lr\nEND");
      await sees(BYTES).toEqual(["0000 E12FFF1E"]);
      await page.keyboard.press("Escape");
      for (let presses = 0; presses < 4 && (await page.locator("#symbols:focus").count()) === 0; presses++)
        await page.keyboard.press("Tab");
      await page.keyboard.press("ArrowRight");
      await sees("[role=tab][aria-selected=true]:focus").toEqual(["Listing"]);
      await sees("#output pre").toHaveLength(1);
      const looks = () => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor];
      expect(await page.evaluate(looks)).toEqual([340, expect.stringMatching(/^rgb\(\d\d, \d\d, \d\d\)$/)]);
    });
  });

  describe("files", () => {
    it("of every example assemble and link, also with no server", async () => {
      const person = await visit({ url: pathToFileURL(join(site, "index.html")).href });
      const titles = await person.page.locator("optgroup[label=Examples] option").allTextContents();
      expect(titles.length).toBeGreaterThan(3);
      for (const title of titles) {
        await person.page.selectOption("#project", title);
        expect((await person.download("Download HEX")).bytes.toString(), title).toMatch(/:00000001FF\r\n$/);
        await person.sees(`#problems li, ${NOTICE}`).toEqual([]);
      }
    });

    it("show their GBK comments, and ask for a missing include", async () => {
      const { open, sees } = await visit();
      await open({ "a.s": Buffer.from(source(AREA, " GET b.inc ; \xd6\xd0\xce\xc4"), "latin1") });
      await sees(".token-comment").toEqual(["; 中文"]);
      await sees("#problems li").toEqual([expect.stringContaining("drop it on the page")]);
    });

    it("are opened or dropped, and downloads are those of the command", async () => {
      const files = {
        "defs.s": source("ONE EQU 1", " MOV r1, #BASE"),
        "main.s": Buffer.from(
          source("BASE EQU 2", AREA, " ENTRY", " IMPORT far", " GET DEFS.S", " B far", ' DCB "caf\xe9"'),
          "latin1",
        ),
        "far.s": source(" AREA Other, CODE", " EXPORT far", "far BX lr"),
      };
      const person = await visit();
      const { page, sees, press } = person;
      await page.selectOption("#cpu", "ARM920T");
      await person.open({ "defs.s": files["defs.s"], "main.s": files["main.s"] });
      await sees(FILES).toEqual(["defs.s", "main.s"]);
      await sees(BYTES).toEqual(["0000 E3A01002"]);
      await press("Download HEX");
      await sees(NOTICE).toEqual(["Nothing was downloaded.", expect.stringContaining("far")]);
      const dataTransfer = await page.evaluateHandle((text) => {
        const dragged = new DataTransfer();
        dragged.items.add(new File([text], "far.s"));
        return dragged;
      }, files["far.s"]);
      await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
      await sees(FILES).toEqual(["defs.s", "main.s", "far.s"]);
      await page.fill("#options", "--ro-base 0x1000");
      await page.reload();
      await press("main.s");

      const folder = scratch();
      writeFiles(folder, files);
      const build = "build -cpu ARM920T main.s far.s --ro-base 0x1000 -o";
      const commands = { "Download object": "-cpu ARM920T main.s -o", "Download HEX": build, "Download binary": build };
      for (const [button, words] of Object.entries(commands)) {
        const { name, bytes } = await person.download(button);
        succeed(process.execPath, [COMMAND, ...words.split(" "), name], { cwd: folder });
        expect(bytes, name).toEqual(readFileSync(join(folder, name)));
      }
      expect(await person.download("Download this file")).toEqual({ name: "main.s", bytes: files["main.s"] });
      await press("New file");
      await sees(`${FILES}[aria-current]`).toEqual(["extra.inc"]);
      await press("Remove this file");
      await sees(FILES).toEqual(["defs.s", "main.s", "far.s"]);
    });
  });

  describe("links and saved text", () => {
    it("of version 1 open, and neither a link nor an example overwrites what is saved", async () => {
      const { page, sees, write, storage, address } = await visit({ stored: STORED });
      await sees(BYTES).toEqual(["0000 4770"]);
      await page.goto(address + LINK);
      await sees(BYTES).toEqual(["0000 2007", "0002 00 FF"]);
      expect(await storage()).toEqual(STORED);
      await write(source(AREA, " MOVS r1, #N"));
      await page.waitForURL(address);
      await page.reload();
      await sees(BYTES).toEqual(["0000 2107"]);
      await page.selectOption("#project", "Hello");
      await write("; changed");
      expect(await storage()).toMatchObject(STORED);
      await sees("optgroup[label^=Saved] option").toHaveLength(3);
      await page.click("#delete");
      await page.selectOption("#project", Object.keys(STORED)[0]);
      await sees(FILES).toEqual(["mine.s"]);
      await sees("optgroup[label^=Saved] option").toHaveLength(2);
    });

    it("are written as the manual says", async () => {
      const { page, press, storage, address } = await visit({ fragment: LINK });
      await page.selectOption("#cpu", "Cortex-M4");
      await press("Copy link");
      const [start, digits] = (await page.getByLabel("Link", { exact: true }).inputValue()).split("#v1=");
      const unpacked = (text) => JSON.parse(inflateSync(Buffer.from(text, "base64url")));
      const record = { ...unpacked(LINK.slice(4)), cpu: "Cortex-M4" };
      expect([start, unpacked(digits)]).toEqual([address, record]);
      expect(Object.values(await storage()).map(JSON.parse)).toEqual([
        { version: 1, saved: expect.any(Number), ...record },
      ]);
    });

    it("that cannot be read are told of, and left alone", async () => {
      const stored = { ...STORED, "armasm-playground/later": '{"version":2}' };
      const { page, sees, press, storage, address } = await visit({ stored });
      await sees(NOTICE).toEqual([expect.stringContaining("cannot read 1 saved project")]);
      const cases = [
        [LINK.slice(0, -3), "damaged"],
        [LINK.slice(0, 60) + LINK.slice(61, 62) + LINK.slice(60, 61) + LINK.slice(62), "damaged"],
        ["#%", "damaged"],
        [linkTo({ files: [] }), "damaged"],
        [LINK.replace("v1", "v2"), "later version"],
        [linkTo({ files: [{ name: "a.s", text: " ".repeat(17 * 2 ** 20) }] }), "holds more"],
      ];
      for (const [fragment, words] of cases) {
        await press("Dismiss");
        await page.goto(address + fragment);
        await sees(NOTICE).toEqual([expect.stringContaining(words)]);
      }
      await sees(FILES).toEqual(["mine.s"]);
      expect(await storage()).toEqual(stored);
    });

    it("keep both texts when two tabs edit one project, and tell when the storage is full", async () => {
      const first = await visit({ stored: STORED });
      const second = await first.newTab();
      await first.write("; one");
      await expect.poll(async () => Object.values(await second.storage())[0]).toContain("; one");
      await second.write("; two");
      const texts = Object.values(await second.storage()).map((json) => JSON.parse(json).files[0].text);
      expect(texts.sort()).toEqual(["; one", "; two"]);
      await second.open({ "large.bin": Buffer.alloc(5 * 2 ** 20, 0xff) });
      await second.sees(NOTICE).toEqual([expect.stringContaining("will not survive a reload")]);
    });
  });

  it("is served to this machine", async () => {
    const server = spawn(process.execPath, [BUILD, "--serve", "--out", scratch()], {
      stdio: ["ignore", "pipe", "ignore"],
    });
    onTestFinished(() => server.kill());
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data"));
    await (await visit({ url })).sees(".field").not.toEqual([]);
  });
});
