/** The tutorial, from the first click to the friend's win. */

import assert from "node:assert/strict";
import { after, test } from "node:test";

import * as exported from "../../tests/browser.js";
import { closeSite, Editor, newVisitor, screenshot } from "./site.js";

after(closeSite);

test("a game is made by clicks, found after a reload, shared and won", async (t) => {
  const editor = await Editor.open(await newVisitor(t));
  await editor.click("New game");
  await editor.click("Add a sprite", "apple picture", "Is collected", "Must all be gone");
  await editor.click("Add a sprite", "door picture", "Opens with a key", "A new key");
  await editor.click("Add a sprite", "ghost-red picture", "Chases", "Hurts on touch");
  await screenshot(editor.page, "recipes");
  // prettier-ignore
  for (const [kind, ...tiles] of [
    ["wall", [6, 1], [6, 5]], ["grass", [6, 3]], ["door", [6, 3]], ["key", [3, 1]], ["apple", [4, 3]], ["apple", [8, 3]],
  ]) {
    await editor.click(kind);
    await editor.draw("Tiles", 10, tiles);
  }
  await editor.click("Copy this level", "ghost-red");
  await editor.draw("Tiles", 10, [[4, 5]]);
  await editor.click("Solve");
  await editor.find(/You win!/);
  await screenshot(editor.page, "solved");
  await editor.retitle("Apple run");
  await editor.kept();

  await editor.reload();
  await editor.find("Apple run");
  await editor.click("Start screen");
  await editor.reload();
  await editor.find("Delete Apple run");
  await editor.frames(25);
  await screenshot(editor.page, "start");
  await editor.click("Apple run");
  const { name, buffer } = await editor.download(() => editor.click("Share"));
  assert.equal(name, "apple-run.html");
  await screenshot(editor.page, "shared");
  await editor.page.close();

  const page = await exported.open(await exported.newBrowser(t), exported.file(name, buffer));
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await exported.card(page, "none");
  await exported.play(page, "RUUDDRRRRRR", exported.byKeys(page));
  await page.getByRole("heading", { name: "Level complete!" }).waitFor();
  assert.equal((await exported.state(page)).score, 20);
  await screenshot(page, "won");
});
