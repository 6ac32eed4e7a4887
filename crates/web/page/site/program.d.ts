/** The functions of `crates/site`, as wasm-bindgen wraps them. `build.js` says where that file is. */
declare module "tilecode-program" {
  export default function start(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function edit(): void;
  export function work(name: string, task: Uint8Array): Uint8Array | undefined;
  export function exportPage(files: { path: string; bytes: Uint8Array }[]): string;
  export function widgets(): { text: string; isControl: boolean; bounds: number[] }[];
}

/** The site's other files, whose names change with their contents. `build.js` fills these in. */
declare const PROGRAM: { file: string; bytes: number; unpackedBytes: number };
declare const WORKER: string;
