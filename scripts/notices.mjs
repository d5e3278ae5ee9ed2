// The licences of the packages that went into a bundle, which must travel with it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A comment to end the bundle with; "" when it holds no package. The metafile's paths start from `folder`. */
export function licenceComment(metafile, folder) {
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(packages)].sort().map((path) => {
    const read = (name) => readFileSync(join(folder, path, name), "utf8").replaceAll("\r", "");
    const { name, version } = JSON.parse(read("package.json"));
    const files = readdirSync(join(folder, path)).filter((file) => /^licen[cs]e/i.test(file));
    if (files.length === 0) throw new Error(`${name} has no licence file`);
    return `${name} ${version}\n\n${files.map(read).join("\n").trim()}`;
  });
  if (notices.length === 0) return "";
  return `/*! This file includes the following packages.\n\n${notices.join("\n\n-----\n\n").replaceAll("*/", "* /")}\n*/\n`;
}
