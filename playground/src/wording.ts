// What the line above the result says.

import { TIME_LIMIT_SECONDS } from "./checker";
import type { Paper } from "./paper";
import type { Checked, Failure, Standing } from "./protocol";

export interface Status {
  state: "busy" | "holds" | "open" | "wrong" | "failed";
  text: string;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function statusOf({ findings, proofs, claims, standing }: Checked, paper: Paper): Status {
  const errors = findings.filter((own) => own.isError).length;
  const holes = findings.filter((own) => own.goal !== null).length;
  if (standing !== null) return ofExercise(standing, holes, paper);
  const warnings = findings.length === errors ? "" : `, with ${counted(findings.length - errors, "warning")}`;
  if (errors > 0) return { state: "wrong", text: `${counted(errors, "error")}${warnings}.` };
  if (proofs + claims === 0) return { state: "open", text: `There is nothing to check yet${warnings}.` };
  const checked = [proofs > 0 && counted(proofs, "proof"), claims > 0 && counted(claims, "claim")].filter(Boolean);
  return { state: "holds", text: `${checked.join(" and ")} checked${warnings}.` };
}

function change({ text, posed }: Paper): string {
  const lines = text.split("\n");
  const set = (posed ?? "").split("\n");
  const first = set.findIndex((line, number) => (number === set.length - 1 ? !lines[number]?.startsWith(line) : lines[number] !== line));
  return first < 0
    ? "its sequent has been added to, or something follows its derivation."
    : `line ${first + 1} must stay as it was set, letter for letter.`;
}

function ofExercise(standing: Standing, holes: number, paper: Paper): Status {
  switch (standing) {
    case "right":
      return { state: "holds", text: "That is right: the derivation is complete, and every step has been checked." };
    case "unfinished":
      return { state: "open", text: `${counted(holes, "goal")} left. Choose a rule, or write the step yourself.` };
    case "wrong":
      return { state: "wrong", text: "That is not right yet." };
    case "searched":
      return { state: "open", text: "That holds, but search has done some of the work. Write out every step." };
    case "changed":
      return { state: "open", text: `This is no longer the exercise: ${change(paper)}` };
  }
}

export function ofFailure(failure: Failure): Status {
  const causes: Record<Failure, string> = {
    time: `The check was stopped after ${TIME_LIMIT_SECONDS} seconds.`,
    stack: "Something here is nested too deeply for a browser's stack.",
    other: "The checker has failed on this text, or has run out of memory.",
  };
  const text = `${causes[failure]} Nothing is decided, and your text is kept. Change it, or save it for \`lgbook check\`.`;
  return { state: "failed", text };
}
