/** Keeps from the browser what is meant for the editor, and lets sound start. */

/** With Ctrl or Cmd. The browser keeps the others, such as those that copy, paste and reload. */
const SHORTCUTS = /^[aeiosyz0-5=+-]$/i;
const BROWSERS_OWN = ["F11", "F12"];

export function claimInput(canvas: HTMLElement): void {
  canvas.addEventListener("keydown", (event) => {
    const isBrowsers = event.ctrlKey || event.metaKey ? !SHORTCUTS.test(event.key) : BROWSERS_OWN.includes(event.key);
    if (!isBrowsers) event.preventDefault();
  });
  const claim = (event: Event): void => {
    event.preventDefault();
  };
  canvas.addEventListener("contextmenu", claim);
  canvas.addEventListener("wheel", claim, { passive: false });
}

/** A browser mutes a context that is made before the first click or key, and Bevy never asks again. */
export function resumeSoundOnInput(): void {
  window.AudioContext = class extends AudioContext {
    constructor(options?: AudioContextOptions) {
      super(options);
      for (const type of ["pointerup", "keydown"]) addEventListener(type, () => void this.resume(), true);
    }
  };
}
