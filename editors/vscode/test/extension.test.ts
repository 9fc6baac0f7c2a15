// `true` and `echo` stand for lgbook, as they succeed whatever their arguments.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";

import type { Document } from "../src/documents";
import { Editor } from "./editor";
import { manifest } from "./manifest";

function markdown(text: string): Document {
  return { uri: { scheme: "file", path: "/a.md" }, languageId: "markdown", getText: () => text };
}

const PROSE = markdown("Text");
const PAPER = markdown("```lg");
const RESTART = manifest.contributes.commands[0]?.command ?? "";

async function check(editor: Editor, expected: string[]): Promise<void> {
  // A start that has begun shows in the log, as closing waits for it.
  await setImmediate();
  await editor.close();
  assert.deepEqual(editor.log, expected);
}

test("without lg nothing starts and nothing is said", async () => {
  const editor = new Editor("absent-lgbook", [PROSE]);
  editor.emit("open", PROSE);
  editor.emit("change", { document: PROSE });
  editor.configure("lgbook.path", "true");
  await check(editor, []);
});

test("the server starts once, whether lg was open, is opened or is typed", async () => {
  await check(new Editor("true", [PROSE, PAPER, PAPER]), ["start true lsp", "stop"]);
  for (const [event, argument] of [["open", PAPER], ["change", { document: PAPER }]] as const) {
    const editor = new Editor("true", [PROSE]);
    editor.emit(event, argument);
    editor.emit(event, argument);
    await check(editor, ["start true lsp", "stop"]);
  }
});

test("restarts in quick succession never run two servers", async () => {
  const editor = new Editor("true", []);
  editor.emit(RESTART);
  editor.emit(RESTART);
  await editor.waitFor(3);
  await check(editor, ["start true lsp", "stop", "start true lsp", "stop"]);
});

test("a server that does not stop in order is replaced all the same", async () => {
  const editor = new Editor("true", [PAPER]);
  editor.stopFails = true;
  editor.emit(RESTART);
  await editor.waitFor(2);
  await check(editor, ["start true lsp", "start true lsp"]);
});

test("a change of the path, and of no other setting, restarts the server", async () => {
  const editor = new Editor("true", [PAPER]);
  await editor.waitFor(1);
  editor.configure("editor.fontSize", "12");
  editor.configure("lgbook.path", "echo");
  await editor.waitFor(3);
  await check(editor, ["start true lsp", "stop", "start echo lsp", "stop"]);
});

test("a missing program is reported once, with a way to the setting that mends it", async () => {
  const editor = new Editor("absent-lgbook", [PAPER]);
  editor.choice = "Open Setting";
  await editor.waitFor(2);
  editor.emit("change", { document: PAPER });
  editor.configure("lgbook.path", "true");
  await editor.waitFor(3);
  await check(editor, ["error", "workbench.action.openSettings lgbook.path", "start true lsp", "stop"]);
});
