/** Loads the editor and starts it, or says why it cannot run. */

import start, { edit, exportPage, widgets } from "tilecode-program";

import { byId, make } from "../src/dom";
import { isLink, readLink } from "./archive";
import { lift, type Offer, say, showProgress } from "./cover";
import { downloadGame } from "./files";
import { host } from "./host";
import { claimInput, resumeSoundOnInput } from "./input";
import { atRisk } from "./library";
import { compileProgram } from "./loading";
import { causeOf } from "./messages";
import { serve } from "./requests";

/** The editor's least size in CSS pixels, as in `style.css`. */
const LEAST = { width: 1000, height: 540 };
const RELOAD: Offer = ["Reload", location.reload.bind(location)];

let hasStopped = false;

/** Only the first cause is told, since the others follow from it. */
function stop(heading: string, cause: string): void {
  if (hasStopped) return;
  hasStopped = true;
  const rescue: Offer[] = atRisk().length
    ? [["Download what is not kept", (): unknown => atRisk().map(downloadGame)]]
    : [];
  say(heading, cause, ...rescue, RELOAD);
}

function crashed(cause: string): void {
  stop("The editor has stopped", `Reload the page, and what was kept in this browser is back.\n\n${cause}`);
}

async function load(what: string): Promise<WebAssembly.Module> {
  say(`Loading ${what}…`, `It is ${(PROGRAM.bytes / 1e6).toFixed(1)} MB. Your browser keeps it for the next time.`);
  showProgress(0);
  const module = await compileProgram(showProgress);
  await start({ module_or_path: module });
  return module;
}

async function runEditor(): Promise<void> {
  const probe = make("canvas", "").getContext("webgl2");
  if (!probe) {
    const advice = "Turn on hardware acceleration in its settings, or try another browser. The games play without it.";
    say("The editor needs WebGL 2", `This browser does not offer it. ${advice}`);
    return;
  }
  probe.getExtension("WEBGL_lose_context")?.loseContext();
  document.querySelector("meta[name=viewport]")?.setAttribute("content", `width=${String(LEAST.width)}`);
  serve(await load("the editor"));
  claimInput(byId("editor"));
  resumeSoundOnInput();
  byId("editor").addEventListener("webglcontextlost", () => {
    crashed("The browser took its graphics away.");
  });
  addEventListener("error", ({ error }) => {
    if (error instanceof WebAssembly.RuntimeError) crashed(error.message);
  });
  host.crashed = crashed;
  host.drawn = (): void => {
    if (!hasStopped) lift();
    Object.assign(window, { tilecode: { widgets } });
  };
  edit();
}

/** Plays the game of a link as its exported page, which suits a phone. */
async function playLink(): Promise<void> {
  const files = readLink(location.hash.slice(1));
  await load("the game");
  const frame = Object.assign(make("iframe", ""), {
    srcdoc: exportPage(files),
    title: "The game",
    allow: "fullscreen",
  });
  document.body.replaceChildren(frame);
  frame.focus();
}

const running = (act: () => Promise<void>) => (): void => {
  act().catch((error: unknown) => {
    stop("It could not be loaded", causeOf(error));
  });
};

if (!("WebAssembly" in window && "DecompressionStream" in window)) {
  say("This browser is too old", "The editor needs Chrome 105, Firefox 121 or Safari 16.4, or a later one.");
} else if (location.protocol === "file:") {
  say("The editor needs a web server", "Put this folder on a site, or run `python3 -m http.server` in it.");
} else if (Math.min(screen.width, screen.height) >= LEAST.height) {
  running(runEditor)();
} else if (isLink(location.hash.slice(1))) {
  say("This link has a game in it", "", ["Play it", running(playLink)], ["Edit a copy", running(runEditor)]);
} else {
  const text = "It wants a laptop or a tablet, and will be very small here. The games are made for phones too.";
  say("The editor is made for a larger screen", text, ["Open it anyway", running(runEditor)]);
}
