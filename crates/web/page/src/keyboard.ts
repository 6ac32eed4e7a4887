/** The keyboard, with the keys of `tilecode play`. */

import { type Action, type Controls, Held } from "./controls";

/** The keys that move go by their place, so that W A S D are a cross on any layout. */
const BY_PLACE: Record<string, Action | undefined> = { KeyA: "L", KeyW: "U", KeyD: "R", KeyS: "D" };

/** The others go by what is written on them. The first key of an action is the one that is shown. */
const BY_NAME: [name: string, action: Action][] = [
  ["ArrowLeft", "L"],
  ["ArrowUp", "U"],
  ["ArrowRight", "R"],
  ["ArrowDown", "D"],
  [" ", "A"],
  ["X", "B"],
  ["Enter", "confirm"],
  ["P", "pause"],
  ["Escape", "pause"],
  ["R", "restart"],
  ["Z", "undo"],
  ["Backspace", "undo"],
  ["L", "levels"],
  ["PageDown", "next"],
  ["]", "next"],
  ["PageUp", "previous"],
  ["[", "previous"],
  ["M", "mute"],
  ["F", "fullscreen"],
];

export function keyName(action: Action): string {
  return BY_NAME.find(([, its]) => its === action)?.[0] ?? "";
}

function actionOf({ key, code }: KeyboardEvent): Action | undefined {
  const named = (name: string): Action | undefined =>
    BY_NAME.find(([known]) => known.toUpperCase() === name.toUpperCase())?.[1];
  // A layout with no Latin letters has only the places.
  const isLatin = /^[ -~]+$/.test(key);
  return named(isLatin ? key : code.replace("Key", "")) ?? BY_PLACE[code];
}

export function hearKeyboard(controls: Controls): void {
  const keys = new Map<string, Action>();
  const held = new Held(controls);
  addEventListener("keydown", (event) => {
    const action = actionOf(event);
    // Enter and Space work a button that Tab has led to.
    const isForButton = event.target instanceof HTMLButtonElement && (action === "A" || action === "confirm");
    if (!action || isForButton || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (event.repeat && controls.repeats(action)) held.set([]);
    // A move takes the focus from a button, which Space would otherwise click.
    if (event.target instanceof HTMLButtonElement) event.target.blur();
    held.set(keys.set(event.code, action).values());
  });
  const releaseAll = (): void => {
    keys.clear();
    held.set([]);
  };
  addEventListener("keyup", (event) => {
    // On macOS no key is reported up while Command is down.
    if (event.key === "Meta") releaseAll();
    keys.delete(event.code);
    held.set(keys.values());
  });
  addEventListener("blur", releaseAll);
}
