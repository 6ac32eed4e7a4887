/** The mouse and fingers: the page's buttons, the d-pad on the screen, and clicks and swipes on the level. */

import { type Action, type Controls, directionOf, Held, isButton, tap } from "./controls";
import { byId } from "./dom";
import type { Button, GameView } from "./views";

/** How far a finger goes to make a swipe, in CSS pixels. */
const SWIPE = 24;
/** How long a finger rests after a swipe before its direction is held. */
const REST_MS = 350;
/** How long a finger rests on a tile to make the other click. */
const LONG_TOUCH_MS = 400;
/** The part of the d-pad's width, around its middle, that is no direction. */
const DEAD_MIDDLE = 0.08;

export function hearPointer(controls: Controls, { hasPad, hasClick, hasAltClick }: GameView): void {
  addEventListener("pointerdown", ({ pointerType }) => {
    if (pointerType === "touch") document.body.classList.add("touch");
    // An iframe gets no keys until it has the focus.
    focus();
  });
  hearClicks(controls);
  hearPad(byId("pad"), controls, ({ clientX, clientY }, { left, top, width, height }) => {
    const [across, down] = [(clientX - left) / width - 0.5, (clientY - top) / height - 0.5];
    return Math.hypot(across, down) > DEAD_MIDDLE ? directionOf(across, down) : undefined;
  });
  hearPad(byId("button-a"), controls, () => "A");
  hearPad(byId("button-b"), controls, () => "B");
  hearMouse(byId("surface"), controls, hasAltClick);
  // In a game of clicks, a finger that slips would only bring up the cursor.
  hearFingers(byId("surface"), controls, hasPad || !(hasClick || hasAltClick));
}

function hearMouse(surface: HTMLElement, controls: Controls, hasAltClick: boolean): void {
  surface.addEventListener("pointerdown", ({ pointerType, button, ctrlKey, clientX, clientY }) => {
    if (pointerType === "mouse" && (button === 0 || button === 2))
      controls.click(button === 2 || ctrlKey, clientX, clientY);
  });
  surface.addEventListener("contextmenu", (event) => {
    if (hasAltClick) event.preventDefault();
  });
}

function hearClicks(controls: Controls): void {
  addEventListener("click", ({ target, detail }) => {
    const button = target instanceof Element ? target.closest("button") : null;
    const does = button?.dataset.does;
    if (!button || !does) return;
    const isByPointer = detail > 0;
    // Otherwise Space would click it again, in place of being button A.
    if (isByPointer) button.blur();
    if (Number(does) > 0) controls.press(Number(does));
    // A pointer on a button of the game was heard when it went down.
    else if (!isByPointer || !isButton(does as Action)) tap(controls, does as Action);
  });
}

/** Holds the button under a finger, which may slide from one to the next. */
function hearPad(
  pad: HTMLElement,
  controls: Controls,
  buttonAt: (event: PointerEvent, bounds: DOMRect) => Button | undefined,
): void {
  const held = new Held(controls);
  const hold = (button: Button | undefined): void => {
    held.set(button ? [button] : []);
    pad.dataset.down = button ?? "";
  };
  const follow = (event: PointerEvent): void => {
    if (pad.hasPointerCapture(event.pointerId)) hold(buttonAt(event, pad.getBoundingClientRect()));
  };
  pad.addEventListener("pointerdown", (event) => {
    pad.setPointerCapture(event.pointerId);
    follow(event);
  });
  pad.addEventListener("pointermove", follow);
  pad.addEventListener("lostpointercapture", () => {
    hold(undefined);
  });
  pad.addEventListener("contextmenu", (event) => {
    event.preventDefault();
  });
}

/** A swipe is one move, however long it is, and a turn in it is another. A tap is a click, or else button A. */
function hearFingers(surface: HTMLElement, controls: Controls, hasSwipes: boolean): void {
  const held = new Held(controls);
  let finger: { id: number; x: number; y: number; direction?: Button } | undefined;
  let resting: number | undefined;
  const stopHolding = (): void => {
    clearTimeout(resting);
    held.set([]);
  };
  surface.addEventListener("pointerdown", ({ pointerType, pointerId, clientX, clientY }) => {
    if (pointerType === "mouse" || finger) return;
    finger = { id: pointerId, x: clientX, y: clientY };
    resting = setTimeout(() => {
      if (controls.click(true, clientX, clientY)) finger = undefined;
    }, LONG_TOUCH_MS);
  });
  surface.addEventListener("pointermove", ({ pointerId: id, clientX: x, clientY: y }) => {
    if (finger?.id !== id || Math.hypot(x - finger.x, y - finger.y) < SWIPE) return;
    if (!hasSwipes) {
      finger = undefined;
      stopHolding();
      return;
    }
    const direction = directionOf(x - finger.x, y - finger.y);
    if (direction !== finger.direction) {
      stopHolding();
      tap(controls, direction);
    }
    finger = { id, x, y, direction };
    clearTimeout(resting);
    resting = setTimeout(() => {
      held.set([direction]);
    }, REST_MS);
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    surface.addEventListener(type, ({ pointerId }) => {
      if (finger?.id !== pointerId) return;
      if (type === "pointerup" && !finger.direction && !controls.click(false, finger.x, finger.y)) tap(controls, "A");
      finger = undefined;
      stopHolding();
    });
  }
}
