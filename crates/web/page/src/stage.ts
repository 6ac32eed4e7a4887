/** The level on its canvas, and the speech over it. */

import { byId, make, onChange } from "./dom";
import type { Engine } from "./engine";
import type { Speech } from "./views";

/** The gap between a bubble and its speaker, and the stage's edge, in CSS pixels. */
const GAP = 8;

export class Stage {
  private readonly room = byId("stage");
  private readonly canvas = byId("level") as HTMLCanvasElement;
  private readonly bubbles = byId("bubbles");
  private readonly context = this.canvas.getContext("2d", { alpha: false });

  private readonly setWords = onChange((texts: string[]): void => {
    this.bubbles.replaceChildren(...texts.map((text) => make("p", "bubble", text)));
  });

  constructor(private readonly engine: Engine) {}

  /** Clicks the tile at a point of the window. */
  click(isAlt: boolean, x: number, y: number): void {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    this.engine.click(isAlt, ((x - left) / width) * this.canvas.width, ((y - top) / height) * this.canvas.height);
  }

  /** With `hasWords` off there is no speech, as under a card that repeats it. */
  draw(hasWords: boolean): void {
    const ratio = devicePixelRatio;
    const room = this.room.getBoundingClientRect();
    const view = this.engine.draw(Math.round(room.width * ratio), Math.round(room.height * ratio), ratio);
    this.canvas.hidden = !view;
    if (!view) return;
    const [width, height] = view.layout.size;
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    this.context?.putImageData(new ImageData(this.engine.pixels(), width), 0, 0);

    // The canvas's corner lies on a corner of a screen's pixel, and so all its pixels do.
    const scale = view.layout.zoom / ratio;
    const centered = (start: number, spare: number): number => Math.round((start + spare / 2) * ratio) / ratio - start;
    const left = centered(room.left, room.width - width * scale);
    const top = centered(room.top, room.height - height * scale);
    place(this.canvas, { left, top, width: width * scale, height: height * scale });

    const speech = hasWords ? view.speech : [];
    this.setWords(speech.map(([text]) => text));
    speech.forEach(([, [x, y, side]], index) => {
      const bubble = this.bubbles.children[index] as HTMLElement;
      placeBubble(bubble, [left + x * scale, top + y * scale, side * scale], room);
    });
  }
}

/** Puts a bubble over its speaker, or under one that is near the top. */
function placeBubble(bubble: HTMLElement, [x, y, side]: Speech[1], room: DOMRect): void {
  const within = (start: number, spare: number): number => Math.max(GAP, Math.min(start, spare - GAP));
  const above = y - bubble.offsetHeight - GAP;
  const left = within(x + (side - bubble.offsetWidth) / 2, room.width - bubble.offsetWidth);
  const top = within(above >= GAP ? above : y + side + GAP, room.height - bubble.offsetHeight);
  bubble.classList.toggle("under", above < GAP);
  place(bubble, { left, top, "--tail": x + side / 2 - left });
}

function place(element: HTMLElement, lengths: Record<string, number>): void {
  for (const [name, pixels] of Object.entries(lengths)) element.style.setProperty(name, `${String(pixels)}px`);
}
