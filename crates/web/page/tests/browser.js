/** Exports games with the `tilecode` command, and opens their pages in Chromium with no network. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

export const DESKTOP = { viewport: { width: 1280, height: 720 } };
export const PHONE = { viewport: { width: 390, height: 664 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true };
export const PHONE_ACROSS = { ...PHONE, viewport: { width: 750, height: 342 } };

const KEYS = { L: "ArrowLeft", U: "ArrowUp", R: "ArrowRight", D: "ArrowDown", A: "Space" };
const OFFSETS = { L: [-1, 0], U: [0, -1], R: [1, 0], D: [0, 1] };

const folder = mkdtempSync(join(tmpdir(), "tilecode-"));
const onPath = process.env.PATH.split(delimiter).map((place) => join(place, "chromium"));
const browser = await launch();

export function launch(...flags) {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: ["--disable-quic", "--disable-background-networking", ...flags],
  });
}

export async function closeBrowser() {
  await browser.close();
  rmSync(folder, { recursive: true });
}

/** Runs the command, and gives what it prints. */
export function command(...args) {
  return execFileSync(process.env.TILECODE, args, { cwd: folder, encoding: "utf8", stdio: "pipe", maxBuffer: 1e9 });
}

/** Writes a file beside the pages, and gives its address. */
export function file(name, text) {
  writeFileSync(join(folder, name), text);
  return pathToFileURL(join(folder, name)).href;
}

/** The address of the page of a bundled game, or of the text of a game. */
export function exported(game, name = "game.html") {
  if (game.includes("(")) file("game.ron", game);
  return file(name, command("export", game.includes("(") ? "game.ron" : game, "-o", "-"));
}

/** A hero who walks to a flag, on maps of one row. */
export function walk({ title = "Walk", maps = ["@..F", "F..@"], fields = "", rules = "" } = {}) {
  const levels = maps.map((map) => `(map: ${JSON.stringify(map.split("/"))})`);
  return `Game(version: 1, title: ${JSON.stringify(title)}, ${fields}
    backgrounds: [(name: "grass", art: Gallery("grass"))],
    sprites: [(name: "hero", art: Gallery("hero")), (name: "flag", art: Gallery("flag"))],
    rules: [
      (on: Press(Right), derive: AllTurns, when: { Center: ["hero"], Right: ["grass"] }, do: { Center: [Move(Right)] }),
      (when: { Center: (include: ["flag"], also: ["hero"]) }, do: { Center: [Win] }),
      ${rules}
    ],
    legend: { '.': ["grass"], '@': ["grass", "hero"], 'F': ["grass", "flag"] },
    levels: [${levels.join(", ")}])`;
}

/** A browser with empty storage. Once `test` is over, no page may have thrown an error or asked for anything. */
export async function newBrowser(test, device = DESKTOP) {
  const context = await browser.newContext({ ...device, offline: true });
  const troubles = [];
  context.setDefaultTimeout(20_000);
  context.on("weberror", (error) => troubles.push(error.error().message));
  context.on("request", (request) => request.isNavigationRequest() || troubles.push(request.url()));
  test.after(async () => {
    await context.close();
    assert.deepEqual(troubles, []);
  });
  return context;
}

export async function open(context, address) {
  const page = await context.newPage();
  await page.goto(address);
  await page.evaluate(() => tilecode.ready);
  return page;
}

export async function reload(page) {
  await page.reload();
  await page.evaluate(() => tilecode.ready);
}

export const state = (page) => page.evaluate(() => tilecode.state());

/** Waits until the first sprite kind stands in this column, and row. */
export const heroAt = (page, x, y = 0) =>
  page.waitForFunction((at) => tilecode.state().sprites.some((it) => `${it.slice(0, 3)}` === at), `${x},${y},0`);

/** Waits until a card of this kind is up, or `none` is. */
export const card = (page, kind) => page.waitForSelector(`body[data-card=${kind}]`, { state: "attached" });

/** Makes a move for each letter, and waits for a round after each, so that no tap is dropped on a slow machine. */
export async function play(page, words, move) {
  for (const letter of words.match(/[LURDA]/g)) {
    const { round } = await state(page);
    await move(letter);
    await page.waitForFunction((before) => tilecode.state().round > before, round);
  }
}

export const byKeys = (page) => (letter) => page.keyboard.press(KEYS[letter]);

/** Moves a finger through points on the screen. */
export async function touch(page, points, whileDown = async () => {}) {
  const session = await page.context().newCDPSession(page);
  for (const [index, [x, y]] of points.entries()) {
    await session.send("Input.dispatchTouchEvent", {
      type: index ? "touchMove" : "touchStart",
      touchPoints: [{ x, y }],
    });
  }
  await whileDown();
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await session.detach();
}

export const bySwipes = (page) => (letter) => {
  const [across, down] = OFFSETS[letter];
  return touch(
    page,
    [0, 30, 60, 90].map((far) => [195 + across * far, 200 + down * far]),
  );
};
