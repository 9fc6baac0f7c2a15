// Writes target/lgbook.vsix.

import { mkdirSync } from "node:fs";
import { join } from "node:path";

import { createVSIX } from "@vscode/vsce";

import { EXTENSION, PROJECT } from "./paths";

const target = join(PROJECT, "target");
mkdirSync(target, { recursive: true });

void createVSIX({
  cwd: EXTENSION,
  packagePath: join(target, "lgbook.vsix"),
  dependencies: false,
  allowMissingRepository: true,
  // vsce looks for a licence only beside package.json, and asks whether to go on. Ours is in dist.
  skipLicense: true,
});
