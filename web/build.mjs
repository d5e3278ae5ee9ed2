// Builds the playground into web/dist, or the folder of --out. With --serve, it then serves that on this machine only.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { install } from "../scripts/install.mjs";
import { licenceComment } from "../scripts/notices.mjs";

const web = fileURLToPath(new URL(".", import.meta.url));
const examples = join(web, "../examples");

function exampleFiles() {
  const paths = readdirSync(examples, { recursive: true }).filter((path) => /\.(s|inc)$/.test(path));
  return Object.fromEntries(
    paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(examples, path), "utf8")]),
  );
}

async function buildInto(out, esbuild) {
  const { version } = JSON.parse(readFileSync(join(web, "../package.json"), "utf8"));
  const bundle = async (entry, constants = {}) => {
    const { outputFiles, metafile } = await esbuild.build({
      absWorkingDir: web,
      entryPoints: [entry],
      bundle: true,
      minify: true,
      write: false,
      metafile: true,
      target: ["chrome123", "firefox120", "safari17.5"],
      define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    });
    return outputFiles[0].text + licenceComment(metafile, web);
  };
  const worker = await bundle("src/worker/main.ts", { PACKAGE_VERSION: version });
  mkdirSync(out, { recursive: true });
  writeFileSync(
    join(out, "page.js"),
    await bundle("src/page/main.ts", { WORKER_SOURCE: worker, EXAMPLE_FILES: exampleFiles() }),
  );
  writeFileSync(join(out, "style.css"), await bundle("style/index.css"));
  copyFileSync(join(web, "index.html"), join(out, "index.html"));
}

try {
  const options = { out: { type: "string" }, serve: { type: "boolean" }, port: { type: "string" } };
  const { values } = parseArgs({ options });
  const out = values.out ? resolve(values.out) : join(web, "dist");
  install(".");
  install("web");
  // It is there only now, on a fresh clone.
  const esbuild = await import("esbuild");
  await buildInto(out, esbuild);
  if (values.serve) {
    const server = await esbuild.context({ write: false });
    const wanted = values.port === undefined ? {} : { port: Number(values.port) };
    const { port } = await server.serve({ servedir: out, host: "127.0.0.1", ...wanted });
    console.log(`The playground is at http://127.0.0.1:${port}/ until you press Ctrl-C.`);
  } else console.log(`The playground is in ${out}`);
} catch (problem) {
  console.error(problem.message);
  process.exit(1);
}
