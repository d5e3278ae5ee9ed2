// Bundles the extension with its own copy of the language server, and packs armasm.vsix.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { install, root } from "../../scripts/install.mjs";
import { licenceComment } from "../../scripts/notices.mjs";

const folder = join(root, "editors/vscode");
install(".");
install("editors/vscode");
// They are there only now, on a fresh clone.
const [{ build }, { createVSIX }] = await Promise.all([import("esbuild"), import("@vscode/vsce")]);

const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
mkdirSync(join(folder, "dist"), { recursive: true });
for (const name of ["extension", "server"]) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: folder,
    entryPoints: [`src/${name}.ts`],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    define: { PACKAGE_VERSION: JSON.stringify(version) },
  });
  writeFileSync(join(folder, `dist/${name}.js`), outputFiles[0].text + licenceComment(metafile, folder));
}
copyFileSync(join(root, "LICENSE"), join(folder, "LICENSE"));
await createVSIX({
  cwd: folder,
  packagePath: join(folder, "armasm.vsix"),
  dependencies: false,
  allowMissingRepository: true,
});
