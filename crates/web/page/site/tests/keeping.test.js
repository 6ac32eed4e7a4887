/** Nothing is lost: to a crash, to another tab, or to storage that fails. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import { closeSite, Editor, newVisitor, ORIGIN, screenshot, SITE } from "./site.js";

after(closeSite);

const FROZEN = JSON.parse(readFileSync(new URL("version-1.json", import.meta.url)));

test("two tabs that change one game both keep theirs, also after a crash", async (t) => {
  const context = await newVisitor(t);
  const first = await Editor.open(context, `${SITE}#copy=lanterns`);
  await first.retitle("One");
  await first.kept();
  const second = await Editor.open(context, first.page.url());
  await second.retitle("Two");
  await second.kept();
  const session = await context.newCDPSession(second.page);
  await Promise.race([session.send("Page.crash").catch(() => {}), second.page.waitForEvent("crash")]);

  await first.click("Map", "Copy this level");
  await first.find("Another tab has changed this game");
  await screenshot(first.page, "two-tabs");
  await first.click("OK", "Start screen");
  await first.find("Delete One");
  await first.click("Two");
  const { name } = await first.download(() => first.click("Download the game"));
  assert.equal(name, "two.zip", "it has its image");
});

test("full storage is told of, and the game is kept once there is room", async (t) => {
  const context = await newVisitor(t);
  const editor = await Editor.open(context, `${SITE}#copy=hello`);
  await editor.page.evaluate(() => {
    const put = IDBObjectStore.prototype.put;
    window.isFull = true;
    IDBObjectStore.prototype.put = function (...args) {
      if (window.isFull) throw new DOMException("", "QuotaExceededError");
      return put.apply(this, args);
    };
  });
  await editor.click("Copy this level");
  await editor.find(/storage is full/);
  await screenshot(editor.page, "full");
  assert.match(`${(await editor.download(() => editor.click("Download it"))).buffer}`, /^Game\(/m);
  await editor.page.evaluate(() => (window.isFull = false));
  await editor.click("Copy this level");
  await editor.kept();
});

test("where storage is forbidden, a game lasts as long as the page, which asks before it closes", async (t) => {
  const context = await newVisitor(t);
  await context.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
  });
  const editor = await Editor.open(context, `${SITE}#copy=hello`);
  await editor.click("Copy this level");
  await editor.find(/forbids storage/);
  await editor.click("Later", "Start screen");
  await editor.find("not kept");
  assert.ok(await editor.page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true }))));
  await editor.click((await editor.find(/^Delete /)).text.slice("Delete ".length));
});

test("a kept game and a link of version 1 open, with their image", async (t) => {
  const page = await (await newVisitor(t)).newPage();
  await page.goto(`${ORIGIN}/tilecode/icon.svg`);
  await page.evaluate(async (stores) => {
    const held = (value) => JSON.parse(value, (key, it) => (key === "bytes" ? Uint8Array.fromBase64(it) : it));
    const opening = indexedDB.open("tilecode-editor", 1);
    opening.onupgradeneeded = () => {
      for (const [store, value] of Object.entries(held(stores)))
        opening.result.createObjectStore(store).put(value, "a");
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
  }, JSON.stringify(FROZEN.stores));
  await page.goto(`${SITE}#kept=a`);
  const editor = await new Editor(page).ready();
  for (const next of [FROZEN.link, FROZEN.link.replace("=1.", "=2.")]) {
    assert.equal((await editor.download(() => editor.click("Download the game"))).name, "frozen.zip");
    await editor.click("Start screen");
    await page.goto(`${SITE}#${next}`);
  }
  await editor.find(/The link is version 2/);
});
