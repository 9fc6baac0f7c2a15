import { decompress, initSync } from "brotli-dec-wasm/web";

import { transformed } from "./streams";

const WEBASSEMBLY = "\0asm";

async function downloaded(name: string): Promise<ArrayBuffer> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`the server says ${response.status}`);
  return response.arrayBuffer();
}

/** Some servers have the browser unpack a file. */
function isUnpacked(bytes: ArrayBuffer): boolean {
  return new TextDecoder().decode(bytes.slice(0, WEBASSEMBLY.length)) === WEBASSEMBLY;
}

export async function compileChecker(): Promise<WebAssembly.Module> {
  const [checker, decoder] = await Promise.all([downloaded("checker.wasm.br"), downloaded("decoder.wasm.gz")]);
  performance.mark("downloaded");
  if (isUnpacked(checker)) return WebAssembly.compile(checker);
  const unpacked = isUnpacked(decoder) ? decoder : await transformed(decoder, new DecompressionStream("gzip"));
  initSync({ module: await WebAssembly.compile(unpacked) });
  return WebAssembly.compile(decompress(new Uint8Array(checker)) as Uint8Array<ArrayBuffer>);
}
