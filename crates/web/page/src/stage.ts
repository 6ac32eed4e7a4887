/** The level on its canvas, and the speech over it. */

import { byId, make, onChange } from "./dom";
import type { Engine } from "./engine";
import type { Square } from "./views";

/** The gap between a bubble and its speaker, and the stage's edge, in CSS pixels. */
const GAP = 8;

/** An area of the stage, in CSS pixels. */
type Area = [left: number, top: number, width: number, height: number];

export class Stage {
  private readonly room = byId("stage");
  private readonly canvas = byId("level") as HTMLCanvasElement;
  private readonly bubbles = byId("bubbles");
  private readonly banner = byId("banner");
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

    const onStage = ([x, y, side]: Square): Area => [left + x * scale, top + y * scale, side * scale, side * scale];
    const taken = this.banner.textContent ? [placeBanner(this.banner, view.player && onStage(view.player), room)] : [];
    const speech = hasWords ? view.speech : [];
    this.setWords(speech.map(([text]) => text));
    speech.forEach(([, speaker], index) => {
      taken.push(placeBubble(this.bubbles.children[index] as HTMLElement, onStage(speaker), room, taken));
    });
  }
}

function overlap([x, y, width, height]: Area, [left, top, across, down]: Area): boolean {
  // Lengths are rounded, so that areas which only touch may share a fraction of a pixel.
  return x + 1 < left + across && left + 1 < x + width && y + 1 < top + down && top + 1 < y + height;
}

/** Puts the banner at the top, or at the foot if only that leaves the player in sight. */
function placeBanner(banner: HTMLElement, player: Area | null, room: DOMRect): Area {
  const { offsetWidth: width, offsetHeight: height } = banner;
  const at = (top: number): Area => [(room.width - width) / 2, top, width, height];
  const [high, low] = [at(GAP), at(room.height - height - GAP)];
  const area = player && overlap(player, high) && !overlap(player, low) ? low : high;
  place(banner, { top: area[1] });
  return area;
}

/** Puts a bubble over or under its speaker, whichever keeps it nearer once it has moved past the `taken` areas. */
function placeBubble(bubble: HTMLElement, [x, y, side]: Area, room: DOMRect, taken: Area[]): Area {
  const [width, height] = [bubble.offsetWidth, bubble.offsetHeight + GAP];
  const within = (start: number, spare: number): number => Math.max(GAP, Math.min(start, spare - GAP));
  const left = within(x + (side - width) / 2, room.width - width);
  const option = (isUnder: boolean): [cost: number, top: number] => {
    const near = isUnder ? y + side : y - height;
    let [top, other]: [number, Area?] = [near];
    while ((other = taken.find((area) => overlap(area, [left, top, width, height])))) {
      top = isUnder ? other[1] + other[3] : other[1] - height;
    }
    const inView = within(top, room.height - height);
    // To be pushed back into view is worse than any way round.
    return [Math.abs(top - near) + Math.abs(top - inView) * room.height, inView];
  };
  const [over, under] = [option(false), option(true)];
  const isUnder = under[0] < over[0];
  const [, top] = isUnder ? under : over;
  bubble.classList.toggle("under", isUnder);
  place(bubble, { left, top: top + (isUnder ? GAP : 0), "--tail": x + side / 2 - left });
  return [left, top, width, height];
}

function place(element: HTMLElement, lengths: Record<string, number>): void {
  for (const [name, pixels] of Object.entries(lengths)) element.style.setProperty(name, `${String(pixels)}px`);
}
