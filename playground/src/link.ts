// A paper in the fragment of an address, which a browser sends to no server.

import { resumed } from "./drafts";
import { extract } from "./extracts";
import type { Paper } from "./paper";
import { transformed } from "./streams";

/** A short link can unpack to gigabytes. */
const MAX_BYTES = 4 << 20;

async function packed(text: string): Promise<string> {
  const bytes = new Uint8Array(await transformed(text, new CompressionStream("deflate")));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpacked(code: string): Promise<string> {
  try {
    const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (sign) => sign.charCodeAt(0));
    return new TextDecoder().decode(await transformed(bytes, new DecompressionStream("deflate"), MAX_BYTES));
  } catch {
    throw new Error("it is cut short, damaged or too long");
  }
}

export async function fragmentOf({ text, posed }: Paper): Promise<string> {
  return `#packed=${await packed(text)}${posed === null ? "" : `&posed=${await packed(posed)}`}`;
}

/** `undefined` if it names none. */
export async function paperIn(fragment: string): Promise<Paper | undefined> {
  // In a formula, a plus is no space.
  const fields = new URLSearchParams(fragment.slice(1).replaceAll("+", "%2B"));
  const [text, code, posed, page] = [fields.get("text"), fields.get("packed"), fields.get("posed"), fields.get("page")];
  if (page !== null) return resumed(await extract(page, Number(fields.get("extract"))));
  if (code !== null) return { text: await unpacked(code), posed: posed === null ? null : await unpacked(posed) };
  return text === null ? undefined : { text, posed: null };
}
