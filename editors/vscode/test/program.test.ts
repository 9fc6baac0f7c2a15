import assert from "node:assert/strict";
import { homedir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import { checkProgram, programOf } from "../src/program";

test("an empty setting means lgbook, and a tilde the home folder", () => {
  for (const setting of [undefined, null, " "]) assert.equal(programOf(setting), "lgbook");
  assert.equal(programOf("~/bin/lgbook"), join(homedir(), "bin", "lgbook"));
  assert.equal(programOf("/my tools/lgbook"), "/my tools/lgbook");
});

test("a program that is missing, too old or not executable is explained", async () => {
  await assert.rejects(checkProgram(join(__dirname, "absent")), /absent" was not found.*cargo install.*lgbook\.path/);
  await assert.rejects(checkProgram("false"), /has no command "lsp"/);
  await assert.rejects(checkProgram(__dirname), /could not be run \(EACCES\)/);
});
