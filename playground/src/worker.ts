// Runs the checker apart from the page. After a failure its memory cannot be trusted, and the page starts another.

import { answer, initSync } from "compiled-checker";

import type { FromWorker, ToWorker } from "./protocol";

function reply(request: string): FromWorker {
  try {
    return { json: answer(request) };
  } catch (error) {
    // Browsers name this differently, and the checker's own stack ends at the edge of its memory.
    return { failure: /stack|recursion|out of bounds/i.test(String(error)) ? "stack" : "other" };
  }
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (typeof data === "string") postMessage(reply(data));
  else initSync({ module: data });
});
