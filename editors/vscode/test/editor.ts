// Activates the extension against stand-ins for VS Code and the language client.

import { EventEmitter } from "node:events";
import { runInThisContext } from "node:vm";

import { buildSync } from "esbuild";

import { EXTENSION } from "../scripts/paths";
import type { Document } from "../src/documents";

interface Extension {
  activate(context: { subscriptions: unknown[] }): void;
  deactivate(): Promise<void>;
}

const { outputFiles } = buildSync({
  absWorkingDir: EXTENSION,
  entryPoints: ["src/extension.ts"],
  bundle: true,
  platform: "node",
  packages: "external",
  write: false,
});
const load = runInThisContext(`(module, require) => {${outputFiles.map(({ text }) => text).join("")}}`) as (
  module: { exports?: Extension },
  require: (name: string) => unknown,
) => void;

export class Editor extends EventEmitter {
  /** What the extension has done, in order. */
  readonly log: string[] = [];
  /** The button that the user presses on the next message. */
  choice: string | undefined;
  stopFails = false;
  private readonly module: { exports?: Extension } = {};

  constructor(
    private program: string,
    textDocuments: Document[],
  ) {
    super();
    const record = (entry: string): Promise<void> => {
      this.log.push(entry);
      this.emit("logged");
      return Promise.resolve();
    };
    const event = (name: string) => (listener: () => void) => this.on(name, listener);
    const vscode = {
      commands: {
        registerCommand: (name: string, run: () => void) => this.on(name, run),
        executeCommand: (name: string, argument: string) => this.emit(name) || record(`${name} ${argument}`),
      },
      window: {
        createOutputChannel: () => ({}),
        showErrorMessage: () => record("error").then(() => this.choice),
      },
      workspace: {
        textDocuments,
        getConfiguration: () => new Map([["lgbook.path", this.program]]),
        onDidOpenTextDocument: event("open"),
        onDidChangeTextDocument: event("change"),
        onDidChangeConfiguration: event("configure"),
      },
    };
    const stop = (): Promise<void> => (this.stopFails ? Promise.reject(new Error("timed out")) : record("stop"));
    class LanguageClient {
      readonly start: () => Promise<void>;
      readonly dispose = stop;
      constructor(_name: string, { command, args }: { command: string; args: string[] }) {
        this.start = () => record(`start ${command} ${args.join(" ")}`);
      }
    }
    const modules: Record<string, unknown> = { vscode, "vscode-languageclient/node": { LanguageClient } };
    load(this.module, (name) => modules[name] ?? (module.require(name) as unknown));
    this.module.exports?.activate({ subscriptions: [] });
  }

  configure(setting: string, value: string): void {
    if (setting === "lgbook.path") this.program = value;
    this.emit("configure", { affectsConfiguration: (name: string) => name === setting });
  }

  async waitFor(entries: number): Promise<void> {
    while (this.log.length < entries) await EventEmitter.once(this, "logged");
  }

  async close(): Promise<void> {
    await this.module.exports?.deactivate();
  }
}
