declare module "*.md" {
  const text: string;
  export default text;
}

/** What wasm-bindgen writes for `src/playground` of the crate. */
declare module "compiled-checker" {
  export function initSync(options: { module: WebAssembly.Module }): unknown;
  export function answer(request: string): string;
}
