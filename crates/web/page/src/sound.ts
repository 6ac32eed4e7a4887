/** The game's sounds, whose samples the engine makes or the browser decodes. */

import { byId } from "./dom";
import type { Engine } from "./engine";
import { readStored, store } from "./storage";
import type { FrameView } from "./views";

const RATE = 44_100;
const MUTED_KEY = "tilecode.muted";

export class Sound {
  private isMuted = readStored(MUTED_KEY) !== null;
  private context: AudioContext | undefined;
  private readonly buffers = new Map<number, AudioBuffer>();
  /** The last voice of each sound. A sound that starts again cuts it off, so that voices never pile up. */
  private readonly voices = new Map<number, AudioBufferSourceNode>();
  private loop: { sound: number; voice: AudioBufferSourceNode | undefined } | undefined;

  constructor(private readonly engine: Engine) {
    this.showSwitch();
    for (let sound = 0; sound < engine.game.sounds; sound++) this.decode(sound);
    // A browser allows sound only from within a key press or a tap.
    for (const type of ["keydown", "pointerup", "click"]) {
      addEventListener(type, () => {
        this.wake();
      });
    }
  }

  toggle(): void {
    this.isMuted = !this.isMuted;
    store(MUTED_KEY, this.isMuted ? "1" : null);
    this.showSwitch();
    if (this.isMuted) this.silence();
  }

  silence(): void {
    for (const voice of this.voices.values()) voice.stop();
    this.loop?.voice?.stop();
    this.loop = undefined;
  }

  play({ sounds, looping }: FrameView): void {
    if (this.isMuted || this.context?.state !== "running") return;
    for (const sound of sounds) {
      this.voices.get(sound)?.stop();
      const voice = this.start(this.context, sound, false);
      if (voice) this.voices.set(sound, voice);
    }
    if (looping !== (this.loop?.sound ?? null)) {
      this.loop?.voice?.stop();
      this.loop = looping === null ? undefined : { sound: looping, voice: this.start(this.context, looping, true) };
    }
  }

  /** Starts the browser's sound, if it allows that now. */
  wake(): void {
    if (this.engine.game.sounds === 0 || typeof AudioContext === "undefined") return;
    this.context ??= new AudioContext();
    if (this.context.state !== "running") void this.context.resume();
  }

  /** Decodes a recording while the title is up. One that the browser cannot play stays silent. */
  private decode(sound: number): void {
    const file = this.engine.recording(sound);
    if (file.byteLength === 0 || typeof OfflineAudioContext === "undefined") return;
    new OfflineAudioContext(1, 1, RATE).decodeAudioData(file).then((buffer) => {
      this.buffers.set(sound, buffer);
      // Music that was asked for too early starts with the next frame.
      if (this.loop?.sound === sound) this.loop = undefined;
    }, console.warn);
  }

  private start(context: AudioContext, sound: number, loop: boolean): AudioBufferSourceNode | undefined {
    let buffer = this.buffers.get(sound);
    if (!buffer) {
      const samples = this.engine.samples(sound);
      if (samples.length === 0) return undefined;
      buffer = context.createBuffer(1, samples.length, RATE);
      buffer.copyToChannel(samples, 0);
      this.buffers.set(sound, buffer);
    }
    const voice = new AudioBufferSourceNode(context, { buffer, loop });
    voice.connect(context.destination);
    voice.start();
    return voice;
  }

  private showSwitch(): void {
    byId("mute").ariaPressed = String(this.isMuted);
  }
}
