// Finding the lgbook program, and telling what is wrong with it.

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";

/** Not the workspace, where a relative path, or on Windows a bare name, would find a program of the workspace's. */
export const WORKING_DIRECTORY: string = homedir();

export function programOf(setting: string | null | undefined): string {
  const path = setting?.trim() || "lgbook";
  return /^~[/\\]/.test(path) ? join(homedir(), path.slice(2)) : path;
}

/** Rejects with a message for the user. The client would instead try several times, and report each broken pipe. */
export function checkProgram(program: string): Promise<void> {
  return new Promise((resolve, reject) => {
    execFile(program, ["lsp", "--help"], { cwd: WORKING_DIRECTORY, timeout: 10_000 }, (error) => {
      if (error) reject(new Error(`${problem(program, error.code)}, or give its full path in the setting lgbook.path.`));
      else resolve();
    });
  });
}

function problem(program: string, code: string | number | null | undefined): string {
  if (code === "ENOENT") {
    return `"${program}" was not found. Install lgbook with "cargo install --path . --locked" in its source folder`;
  }
  if (typeof code === "number") return `"${program}" has no command "lsp". Install a newer lgbook`;
  return `"${program}" could not be run (${code ?? "no answer"}). Install lgbook again`;
}
