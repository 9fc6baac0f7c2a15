// The last step of `build`: puts the page, its scripts and the compiled checker into target/playground.

import { copyFileSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";

import { build } from "esbuild";

const OUT = "../target/playground";
const BOUND = "../target/wasm/bound";
const TEMPLATES = "../templates/html";
/** The others add to these. */
const FIRST_STYLES = ["site.css", "paper.css", "proofs.css"];
/** Here a tree has no margins to reach into. */
const UNUSED_STYLES = ["wide-trees.css", "playground-links.css"];

function styles(): string {
  const additions = readdirSync(TEMPLATES).filter(
    (name) => name.endsWith(".css") && ![...FIRST_STYLES, ...UNUSED_STYLES].includes(name),
  );
  const paths = [...FIRST_STYLES, ...additions.sort()].map((name) => join(TEMPLATES, name));
  return [...paths, "playground.css"].map((path) => readFileSync(path, "utf8")).join("\n");
}

/** The licence of each package of which something is in the bundle. */
function notices(inputs: string[]): string {
  const folders = new Set(inputs.flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notice = (folder: string): string => {
    const file = readdirSync(folder).findLast((name) => /^licen[cs]e/i.test(name));
    if (file === undefined) throw new Error(`${folder} has no licence`);
    return `${folder.replace("node_modules/", "")}\n\n${readFileSync(join(folder, file), "utf8")}`;
  };
  return [`lgbook\n\n${readFileSync("../LICENSE-MIT", "utf8")}`, ...[...folders].sort().map(notice)].join("\n\n");
}

/** Many hosts would send WebAssembly as it is. Not all browsers let a page unpack Brotli, so a decoder comes with it. */
function writeChecker(): number {
  const params = { [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS };
  const checker = brotliCompressSync(readFileSync(join(BOUND, "checker_bg.wasm")), { params });
  const decoder = gzipSync(readFileSync(new URL(import.meta.resolve("brotli-dec-wasm/web/bg.wasm"))), { level: 9 });
  writeFileSync(join(OUT, "checker.wasm.br"), checker);
  writeFileSync(join(OUT, "decoder.wasm.gz"), decoder);
  return checker.length + decoder.length;
}

const version = process.argv[2];
if (version === undefined) throw new Error("run playground/build, which gives the version");

rmSync(OUT, { recursive: true, force: true });
mkdirSync(join(OUT, "fonts"), { recursive: true });
const { metafile } = await build({
  entryPoints: ["src/main.ts", "src/worker.ts"],
  outdir: OUT,
  bundle: true,
  minify: true,
  metafile: true,
  // The decoder would look for its file by this, but is handed it.
  define: { "import.meta.url": "location.href" },
  target: "es2022",
  loader: { ".md": "text" },
  alias: { "compiled-checker": resolve(BOUND, "checker.js") },
});

const css = styles();
const fonts = [...css.matchAll(/url\((fonts\/[^)]+)\)/g)].flatMap(([, path]) => path ?? []);
for (const name of [...fonts, "fonts/LICENSE.txt", "proofs.js", "theme.js", "icon.svg"]) {
  copyFileSync(join(TEMPLATES, name), join(OUT, name));
}
copyFileSync("index.html", join(OUT, "index.html"));
writeFileSync(join(OUT, "playground.css"), css);
writeFileSync(join(OUT, "licences.txt"), notices(Object.keys(metafile.inputs)));
const bytes = writeChecker();
// lgbook takes a folder for a playground only if it has this, so it comes last.
writeFileSync(join(OUT, "version.txt"), `${version}\n`);
console.log(`built target/playground; its checker has ${bytes} bytes`);
