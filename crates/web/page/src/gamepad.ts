/** Gamepads, with the buttons of `tilecode play`. */

import { type Action, directionOf } from "./controls";

/** By their number in the standard layout. */
const BUTTONS: Record<number, Action | undefined> = {
  0: "A",
  1: "undo",
  2: "B",
  3: "restart",
  4: "previous",
  5: "next",
  8: "levels",
  9: "pause",
  12: "U",
  13: "D",
  14: "L",
  15: "R",
};
/** Past the middle of a diagonal, so that a stick gives one direction at a time. */
const TILT = 0.72;

/** The actions that are down on any gamepad. */
export function gamepadActions(): Action[] {
  return connected().flatMap(({ buttons, axes: [across = 0, down = 0] }) => {
    const pressed = buttons.flatMap((button, number) => (button.pressed ? (BUTTONS[number] ?? []) : []));
    const isTilted = Math.max(Math.abs(across), Math.abs(down)) > TILT;
    return isTilted ? [...pressed, directionOf(across, down)] : pressed;
  });
}

function connected(): Gamepad[] {
  try {
    return navigator.getGamepads().filter((gamepad) => gamepad !== null);
  } catch {
    // The page around an iframe may forbid gamepads.
    return [];
  }
}
