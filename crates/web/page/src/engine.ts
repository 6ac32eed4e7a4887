/** The game's engine, which is WebAssembly. `src/exports.rs` is the other side of these calls. */

import type { Button, FrameView, GameView, LevelRow, PictureView, Request } from "./views";

type Call = (...numbers: number[]) => number;
type Name =
  | "open"
  | "levels"
  | "set_button"
  | "click"
  | "obey"
  | "frame"
  | "draw"
  | "pixels"
  | "samples"
  | "recording"
  | "recognizes"
  | "load_progress"
  | "progress"
  | "state"
  | "run";
type Exports = Record<`page_${Name}` | "input" | "output" | "output_length", Call> & { memory: WebAssembly.Memory };
type Bytes = Uint8Array<ArrayBuffer>;

const NOTHING: Bytes = new Uint8Array();
const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Engine {
  readonly game: GameView;

  private constructor(
    private readonly exports: Exports,
    packedGame: Bytes,
  ) {
    const [entropy = 0] = crypto.getRandomValues(new Uint32Array(1));
    this.game = this.json("open", packedGame, entropy) as GameView;
  }

  static async open(gzippedProgram: Bytes, packedGame: Bytes): Promise<Engine> {
    if (typeof WebAssembly === "undefined" || typeof DecompressionStream === "undefined") {
      throw new Error("This browser is too old for the game, or has WebAssembly switched off.");
    }
    const program = new Blob([gzippedProgram]).stream().pipeThrough(new DecompressionStream("gzip"));
    const { instance } = await WebAssembly.instantiate(await new Response(program).arrayBuffer());
    return new Engine(instance.exports as unknown as Exports, packedGame);
  }

  setButton(button: Button, isDown: boolean): void {
    this.call("set_button", button, Number(isDown));
  }

  /** Clicks the tile at a pixel of the canvas. */
  click(isAlt: boolean, x: number, y: number): void {
    this.call("click", NOTHING, Number(isAlt), Math.floor(x), Math.floor(y));
  }

  /** A number asks for that level, and "hide" pauses a level that is being played. */
  obey(request: Request | number | "hide"): void {
    this.call("obey", String(request));
  }

  frame(ms: number, mostRounds: number): FrameView {
    return this.json("frame", NOTHING, ms, mostRounds) as FrameView;
  }

  /** Draws the level for a room of this many of the screen's pixels. */
  draw(width: number, height: number, ratio: number): PictureView | null {
    return this.json("draw", NOTHING, width, height, Math.round(ratio * 100)) as PictureView | null;
  }

  /** What was last drawn. The next call overwrites it. */
  pixels(): Uint8ClampedArray<ArrayBuffer> {
    const { buffer, byteOffset, length } = this.call("pixels", NOTHING);
    return new Uint8ClampedArray(buffer, byteOffset, length);
  }

  levels(): LevelRow[] {
    return this.json("levels", NOTHING) as LevelRow[];
  }

  samples(sound: number): Float32Array<ArrayBuffer> {
    return new Float32Array(this.call("samples", NOTHING, sound).slice().buffer);
  }

  /** The WAV or Ogg file of a sound. It is empty for one made of notes. */
  recording(sound: number): ArrayBuffer {
    return this.call("recording", NOTHING, sound).slice().buffer;
  }

  /** Whether saved progress tells of a level that this game has. */
  recognizes(saved: Bytes): boolean {
    return this.json("recognizes", saved) as boolean;
  }

  loadProgress(saved: Bytes): "loaded" | "damaged" | "newer" {
    return decoder.decode(this.call("load_progress", saved)) as "loaded" | "damaged" | "newer";
  }

  /** What there is to save, with the wins that are stored already. It is empty while there is nothing. */
  progress(stored: Bytes = NOTHING): Bytes {
    return this.call("progress", stored).slice();
  }

  state(): unknown {
    return this.json("state", NOTHING);
  }

  run(words: string, level: number, seed: bigint, takesTurns: boolean): unknown {
    const halves = [seed >> 32n, BigInt.asUintN(32, seed)].map(Number);
    const [state = ""] = decoder.decode(this.call("run", words, level, ...halves, Number(takesTurns))).split("\n");
    return JSON.parse(state);
  }

  private json(name: Name, input: Bytes, ...numbers: number[]): unknown {
    return JSON.parse(decoder.decode(this.call(name, input, ...numbers)));
  }

  private call(name: Name, input: Bytes | string, ...numbers: number[]): Bytes {
    const { exports } = this;
    // An address is unsigned. The memory's buffer is replaced when it grows, so it is looked up after each call.
    const bytesAt = (address: number, length: number): Bytes =>
      new Uint8Array(exports.memory.buffer, address >>> 0, length);
    const bytes = typeof input === "string" ? encoder.encode(input) : input;
    bytesAt(exports.input(bytes.length), bytes.length).set(bytes);
    const hasSucceeded = exports[`page_${name}`](...numbers) !== 0;
    const output = bytesAt(exports.output(), exports.output_length());
    if (!hasSucceeded) throw new Error(decoder.decode(output));
    return output;
  }
}
