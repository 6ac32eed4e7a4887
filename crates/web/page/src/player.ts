/** The frames of a game: it hands the engine the time and the player's actions, and shows what comes of them. */

import { Cards } from "./cards";
import { type Action, type Controls, Held, isButton } from "./controls";
import { byId, setText } from "./dom";
import type { Engine } from "./engine";
import { gamepadActions } from "./gamepad";
import { Hud } from "./hud";
import { Saves } from "./saves";
import { Sound } from "./sound";
import { Stage } from "./stage";
import type { Call, CardView, FrameView } from "./views";

/** The most time that a frame makes up for. After a longer wait the game does not rush. */
const LONGEST_FRAME_MS = 250;
/** How long the rounds of a frame may take. A game that is too heavy runs slowly, and the page still answers. */
const WORK_MS = 30;
/** How soon a game that stands still is saved again, and how often one that is in motion is. */
const STILL_SAVE_MS = 500;
const MOVING_SAVE_MS = 5_000;

export class Player implements Controls {
  private readonly stage: Stage;
  private readonly cards: Cards;
  private readonly sound: Sound;
  private readonly saves: Saves;
  private readonly hud = new Hud();
  private readonly gamepad = new Held(this);
  private card: CardView["kind"] | undefined;
  private mostRounds = 1;
  /** The page's time up to which the game has been played, and at which it was last saved. */
  private playedUntil = performance.now();
  private savedAt = 0;

  constructor(private readonly engine: Engine) {
    this.stage = new Stage(engine);
    this.cards = new Cards(engine);
    this.sound = new Sound(engine);
    this.saves = new Saves(engine);
  }

  press(action: Action | number): void {
    if (action === "mute") this.sound.toggle();
    else if (action === "fullscreen") toggleFullscreen();
    else if (action === "A" && this.card === "pause") this.engine.obey("confirm");
    else if (isButton(action)) this.engine.setButton(action, true);
    else this.engine.obey(action);
  }

  release(action: Action): void {
    if (isButton(action)) this.engine.setButton(action, false);
  }

  click(isAlt: boolean, x: number, y: number): boolean {
    const { hasClick, hasAltClick } = this.engine.game;
    const isReading = this.card === "message" || this.card === "interlude";
    const isHeard = this.card === undefined && (isAlt ? hasAltClick : hasClick);
    if (isHeard) this.stage.click(isAlt, x, y);
    else if (isReading && !isAlt) this.engine.obey("confirm");
    return isHeard || (isReading && !isAlt);
  }

  repeats(action: Action): boolean {
    return action === "undo" || (this.card === "levels" && isButton(action) && action !== "A" && action !== "B");
  }

  /** The player has looked away, and may never come back. */
  hide(): void {
    this.engine.obey("hide");
    this.sound.silence();
    this.saves.save();
  }

  frame(now: number): void {
    const pressed = gamepadActions();
    if (pressed.length > 0) this.sound.wake();
    this.gamepad.set(pressed);
    const view = this.play(now);
    const card = view.card?.kind;
    const hasWords = card === undefined || card === "pause";
    this.hud.show(view, hasWords);
    this.cards.show(view.card);
    this.stage.draw(hasWords);
    this.sound.play(view);
    view.calls.forEach(announce);
    if (card !== this.card || now - this.savedAt >= (view.standsStill ? STILL_SAVE_MS : MOVING_SAVE_MS)) {
      this.saves.save();
      this.savedAt = now;
    }
    this.card = card;
    setText(byId("notice"), this.saves.notice);
  }

  private play(now: number): FrameView {
    // The engine counts whole milliseconds, so the rest is left for the next frame.
    const ms = Math.max(0, Math.floor(now - this.playedUntil));
    this.playedUntil += ms;
    const began = performance.now();
    const isLate = (): boolean => performance.now() - began > WORK_MS;
    let view = this.engine.frame(Math.min(ms, LONGEST_FRAME_MS), this.mostRounds);
    this.mostRounds = isLate() ? 1 : Math.min(this.mostRounds + 1, Math.ceil(ms / this.engine.game.roundMs) + 1);
    while (view.isResuming && !isLate()) view = this.engine.frame(0, 0);
    return view;
  }
}

/** Tells the scripts in this page of an `Emit`, and those in the page around an iframe. */
function announce(call: Call): void {
  dispatchEvent(new CustomEvent("tilecode", { detail: call }));
  if (parent !== window) parent.postMessage({ tilecode: call }, "*");
}

function toggleFullscreen(): void {
  if (!document.fullscreenEnabled) return;
  const change = document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();
  // A browser that refuses leaves the page as it is, which is all that could be done.
  change.catch(() => undefined);
}
