import ccg from "../examples/ccg.md";
import derivation from "../examples/derivation.md";
import grishin from "../examples/grishin.md";
import posed from "../examples/exercise.md";
import scope from "../examples/scope.md";
import sentence from "../examples/sentence.md";
import { type Paper, exercise } from "./paper";

const plain = (text: string): Paper => ({ text, posed: null });

export const FIRST = plain(sentence);

export const EXAMPLES = new Map<string, Paper>([
  ["A first sentence", FIRST],
  ["A derivation by hand", plain(derivation)],
  // The file has `auto` for the hole, so that it can be checked like the others.
  ["An exercise", exercise(posed.slice(0, posed.lastIndexOf("   by auto")))],
  ["Scope and entailment", plain(scope)],
  ["CCG", plain(ccg)],
  ["The Lambek-Grishin calculus", plain(grishin)],
]);
