// Writes dist: the bundle, the grammars, the licence and the notices of the bundled packages.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { buildSync } from "esbuild";

import { latex } from "../grammars/latex";
import { lg } from "../grammars/lg";
import { markdownBlock, markdownSpan } from "../grammars/markdown";
import { DIST, EXTENSION, PROJECT } from "./paths";

function notice(folder: string): string {
  const path = join(EXTENSION, folder);
  const { name, version } = JSON.parse(readFileSync(join(path, "package.json"), "utf8")) as {
    name: string;
    version: string;
  };
  const files = readdirSync(path).filter((file) => /^(licen[cs]e|notice|thirdpartynotices)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, and has no licence file`);
  return [`==== ${name} ${version} ====`, ...files.map((file) => readFileSync(join(path, file), "utf8"))].join("\n\n");
}

rmSync(DIST, { recursive: true, force: true });

const { metafile } = buildSync({
  absWorkingDir: EXTENSION,
  entryPoints: ["src/extension.ts"],
  outdir: DIST,
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});

for (const grammar of [lg, markdownBlock, markdownSpan, latex]) {
  writeFileSync(join(DIST, `${grammar.scopeName}.json`), JSON.stringify(grammar, null, 2));
}

const bundled = Object.keys(metafile.inputs).flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
writeFileSync(join(DIST, "NOTICES.txt"), [...new Set(bundled)].sort().map(notice).join("\n\n"));

const licences = ["LICENSE-MIT", "LICENSE-APACHE"].map((file) => readFileSync(join(PROJECT, file), "utf8"));
const choice = "This extension is under either licence below, at your option. NOTICES.txt covers what it bundles.";
writeFileSync(join(DIST, "LICENSE.txt"), [choice, ...licences].join("\n\n"));
