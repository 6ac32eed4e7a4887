/** Fetches the program, which is gzipped here since not every host would do that. */

const GZIP_START = 0x1f;

/** `progress` is told what part has come, from 0 to 1. */
export async function compileProgram(progress: (part: number) => void): Promise<WebAssembly.Module> {
  const response = await fetch(PROGRAM.file);
  if (!response.ok || !response.body) throw new Error(`The site answered ${String(response.status)}.`);
  const [peek, body] = response.body.tee();
  const reader = peek.getReader();
  // Some hosts say that a `.gz` file is gzipped, and the browser has then unpacked it.
  const isPacked = (await reader.read()).value?.[0] === GZIP_START;
  void reader.cancel();
  let received = 0;
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>({
    transform(chunk, controller): void {
      received += chunk.length;
      progress(received / (isPacked ? PROGRAM.bytes : PROGRAM.unpackedBytes));
      controller.enqueue(chunk);
    },
  });
  const counted = body.pipeThrough(counter);
  const bytes = isPacked ? counted.pipeThrough(new DecompressionStream("gzip")) : counted;
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
}
