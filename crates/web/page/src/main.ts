/** Opens the game that the page carries, and plays it. */

import { type Api, makeApi } from "./api";
import { fromBase64, fromBase85 } from "./base64";
import { showFailure } from "./cards";
import { byId, picture } from "./dom";
import { Engine } from "./engine";
import { hearKeyboard } from "./keyboard";
import { Player } from "./player";
import { hearPointer } from "./pointer";
import type { GameView } from "./views";

declare global {
  interface Window {
    tilecode: Api;
  }
}

/** Shows only the buttons that this game and this browser have a use for. */
function dressPage(game: GameView): void {
  const has = {
    pad: game.hasPad,
    a: game.hasA,
    b: game.hasB,
    click: game.hasClick,
    alt: game.hasAltClick,
    levels: game.hasLevels,
    sounds: game.sounds > 0,
    fullscreen: document.fullscreenEnabled,
  };
  for (const [name, isThere] of Object.entries(has)) {
    for (const element of document.querySelectorAll<HTMLElement>(`[data-needs=${name}]`)) element.hidden = !isThere;
  }
  byId("icon").setAttribute("href", picture(game.icon).toDataURL());
}

function playEachFrame(player: Player, now: number): void {
  try {
    player.frame(now);
    requestAnimationFrame((next) => {
      playEachFrame(player, next);
    });
  } catch (error) {
    showFailure(error);
    throw error;
  }
}

async function open(): Promise<Engine> {
  const [program, game] = [byId("tilecode-player").textContent, byId("tilecode-game").textContent];
  const engine = await Engine.open(fromBase85(program), fromBase64(game));
  dressPage(engine.game);
  const player = new Player(engine);
  hearKeyboard(player);
  hearPointer(player, engine.game);
  document.addEventListener("visibilitychange", () => {
    if (document.hidden) player.hide();
  });
  addEventListener("pagehide", () => {
    player.hide();
  });
  playEachFrame(player, performance.now());
  return engine;
}

document.body.classList.toggle("touch", matchMedia("(pointer: coarse)").matches);
window.tilecode = makeApi(open());
window.tilecode.ready.catch(showFailure);
