import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, it } from "vitest";
import { judge, run, scratchFolders } from "./support/judges.js";
import { COMMAND, source, writeFiles } from "./support/lsp-client.js";

const scratch = scratchFolders();

/** What a user would do, after the lines from the manual. */
const SESSION = `
vim.cmd("edit main.s")
local function await(ready) assert(vim.wait(15000, ready, 20), "no answer") end
local function line(number) return vim.fn.getline(number) end
local seen = {}
await(function() return #vim.diagnostic.get(0) > 0 end)
local first = vim.diagnostic.get(0)[1]
seen.marked = line(first.lnum + 1):sub(first.col + 1, first.end_col)

vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
vim.ui.select = function(items, _, choose) choose(items[1]) end
vim.lsp.buf.code_action()
await(function() return #vim.diagnostic.get(0) == 0 end)
seen.fixed = line(4)

vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
vim.lsp.buf.rename("AMOUNT")
await(function() return line(4) ~= seen.fixed end)
seen.renamed = line(4)

-- Neovim holds back the edit to the hidden buffer for a moment, and until then the new name has no definition.
await(function()
  local answers = vim.lsp.buf_request_sync(0, "textDocument/definition", vim.lsp.util.make_position_params(0, "utf-16"))
  return answers and answers[1].result
end)
vim.lsp.buf.definition()
await(function() return vim.fn.expand("%:t") == "defs.inc" end)
seen.definition = line(".")
io.stdout:write(vim.fn.json_encode(seen))
`;

judge("nvim")("Neovim, set up as the manual says", () => {
  it("marks, fixes, renames and finds a name", { timeout: 30_000 }, () => {
    const folder = scratch();
    const manual = readFileSync(new URL("../docs/editors.md", import.meta.url), "utf8");
    writeFiles(folder, {
      "init.lua": /```lua\n(.*?)```/s.exec(manual)[1],
      "session.lua": SESSION,
      "armasm.via": "--cpu=Cortex-M3",
      "defs.inc": source("; Shared.", "COUNT EQU 3"),
      "main.s": source(" GET defs.inc", " AREA Main, CODE", " UDIV r0, r1, r2", ' DCB "é😀", CUONT'),
    });
    mkdirSync(join(folder, "bin"));
    symlinkSync(COMMAND, join(folder, "bin/armasm"));
    const homes = ["CONFIG", "CACHE", "DATA", "STATE"].map((kind) => [`XDG_${kind}_HOME`, join(folder, ".home")]);
    const env = {
      ...process.env,
      ...Object.fromEntries(homes),
      PATH: join(folder, "bin") + delimiter + process.env.PATH,
    };
    const args = ["--headless", "-n", "-u", "init.lua", "-c", "luafile session.lua", "-c", "qall!"];
    // Neovim ends with 0 even when a script fails.
    const { stdout, stderr } = run("nvim", args, { cwd: folder, env });
    expect(stdout, stderr).not.toBe("");
    expect(JSON.parse(stdout)).toEqual({
      marked: "CUONT",
      fixed: ' DCB "é😀", COUNT',
      renamed: ' DCB "é😀", AMOUNT',
      definition: "AMOUNT EQU 3",
    });
  });
});
