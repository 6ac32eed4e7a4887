/** What keys, fingers and gamepads ask of the game. */

import type { Button, Request } from "./views";

/** A button of the game, a request, or a switch of the page. */
export type Action = Button | Request | "mute" | "fullscreen";

export interface Controls {
  /** A button stays down until it is released. A number asks for that level. */
  press(action: Action | number): void;
  release(action: Action): void;
  /** A click or a touch at a point of the window. It gives whether it meant anything. */
  click(isAlt: boolean, x: number, y: number): boolean;
  /** Whether holding this action's key does it again and again, which the engine does not see to. */
  repeats(action: Action): boolean;
}

export function isButton(action: Action | number): action is Button {
  return typeof action === "string" && action.length === 1;
}

export function tap(controls: Controls, action: Action): void {
  controls.press(action);
  controls.release(action);
}

/** The actions that one device has down. It tells the controls of each change. */
export class Held {
  private down = new Set<Action>();

  constructor(private readonly controls: Controls) {}

  set(actions: Iterable<Action>): void {
    const [before, now] = [this.down, new Set(actions)];
    this.down = now;
    for (const action of before) if (!now.has(action)) this.controls.release(action);
    for (const action of now) if (!before.has(action)) this.controls.press(action);
  }
}

/** The direction in which an offset mostly points. */
export function directionOf(across: number, down: number): Button {
  if (Math.abs(across) > Math.abs(down)) return across < 0 ? "L" : "R";
  return down < 0 ? "U" : "D";
}
