import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { DIST, EXTENSION, PROJECT } from "../scripts/paths";
import { LANGUAGES } from "../src/documents";
import { manifest } from "./manifest";

const read = (folder: string, file: string): string => readFileSync(join(folder, file), "utf8");

test("the version and the licence are those of Cargo.toml", () => {
  const cargo = read(PROJECT, "Cargo.toml");
  assert.equal(manifest.version, /^version = "(.*)"/m.exec(cargo)?.[1]);
  assert.equal(manifest.license, /^license = "(.*)"/m.exec(cargo)?.[1]);
});

test("each language of the server activates the extension", () => {
  const contributed = manifest.contributes.languages.map(({ id }) => `onLanguage:${id}`);
  assert.deepEqual([...manifest.activationEvents, ...contributed], LANGUAGES.map((id) => `onLanguage:${id}`));
});

test("a workspace cannot name the program", () => {
  assert.equal(manifest.contributes.configuration.properties["lgbook.path"]?.scope, "machine");
});

test("the lock file says nothing of where packages are downloaded from", () => {
  assert.doesNotMatch(read(EXTENSION, "package-lock.json"), /"resolved"|\.tgz/);
});

test("the bundle comes with both licences and the notices of its packages", () => {
  assert.match(read(DIST, "LICENSE.txt"), /MIT License[^]*Apache License/);
  assert.match(read(DIST, "NOTICES.txt"), /==== vscode-jsonrpc [^]*==== vscode-languageclient [^]*Microsoft/);
});

test("a word has primes, subscripts and inner hyphens, and a prime opens no pair", () => {
  const { wordPattern, autoClosingPairs } = JSON.parse(read(EXTENSION, "language-configuration.json")) as {
    wordPattern: { pattern: string; flags: string };
    autoClosingPairs: { open: string }[];
  };
  const words = "x' y′/np₁\\give_up a-b--c λpλq. λόγος 12".match(new RegExp(wordPattern.pattern, `g${wordPattern.flags}`));
  assert.deepEqual(words, ["x'", "y′", "np₁", "give_up", "a-b", "c", "p", "q", "λόγος", "12"]);
  assert.ok(autoClosingPairs.every(({ open }) => open !== "'"));
});
