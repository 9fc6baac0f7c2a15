import { commands, type ExtensionContext, type LogOutputChannel, type TextDocument, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { LANGUAGES, needsServer } from "./documents";
import { checkProgram, programOf, WORKING_DIRECTORY } from "./program";
import { type Running, Server } from "./server";

const PATH_SETTING = "lgbook.path";
const RESTART_COMMAND = "lgbook.restart";

let active: Server | undefined;

export function activate(context: ExtensionContext): void {
  let output: LogOutputChannel | undefined;
  const server = new Server(
    () => launch((output ??= window.createOutputChannel("lgbook", { log: true }))),
    (error) => void report(error),
  );
  active = server;
  const startIfNeeded = (document: TextDocument): void => {
    if (!server.isWanted && needsServer(document)) void server.restart();
  };
  context.subscriptions.push(
    commands.registerCommand(RESTART_COMMAND, () => server.restart()),
    workspace.onDidOpenTextDocument(startIfNeeded),
    workspace.onDidChangeTextDocument((change) => {
      startIfNeeded(change.document);
    }),
    workspace.onDidChangeConfiguration((change) => {
      if (server.isWanted && change.affectsConfiguration(PATH_SETTING)) void server.restart();
    }),
  );
  workspace.textDocuments.forEach(startIfNeeded);
}

export async function deactivate(): Promise<void> {
  await active?.stop();
}

async function launch(outputChannel: LogOutputChannel): Promise<Running> {
  const command = programOf(workspace.getConfiguration().get<string | null>(PATH_SETTING));
  await checkProgram(command);
  const client = new LanguageClient(
    "lgbook",
    { command, args: ["lsp"], options: { cwd: WORKING_DIRECTORY } },
    { documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language })), outputChannel },
  );
  await client.start();
  return { stop: () => client.dispose() };
}

async function report(error: unknown): Promise<void> {
  const message = `Proofs are not checked: ${error instanceof Error ? error.message : String(error)}`;
  const choice = await window.showErrorMessage(message, "Open Setting", "Try Again");
  if (choice === "Open Setting") await commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
  if (choice === "Try Again") await commands.executeCommand(RESTART_COMMAND);
}
