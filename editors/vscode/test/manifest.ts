import { readFileSync } from "node:fs";
import { join } from "node:path";

import { EXTENSION } from "../scripts/paths";

interface Manifest {
  version: string;
  license: string;
  activationEvents: string[];
  contributes: {
    commands: { command: string }[];
    configuration: { properties: Record<string, { scope: string }> };
    languages: { id: string }[];
    grammars: { scopeName: string; path: string; injectTo?: string[] }[];
  };
}

export const manifest = JSON.parse(readFileSync(join(EXTENSION, "package.json"), "utf8")) as Manifest;
