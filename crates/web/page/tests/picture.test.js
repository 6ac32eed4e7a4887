/** What is seen, on screens of each shape. */

import assert from "node:assert/strict";
import { after, test } from "node:test";

import * as rig from "./browser.js";

const { card, exported, heroAt, newBrowser, open, walk } = rig;
after(rig.closeBrowser);

for (const [shape, device] of Object.entries({ desktop: rig.DESKTOP, upright: rig.PHONE, across: rig.PHONE_ACROSS })) {
  test(`on a screen that is ${shape}, the level fills its room and every button is in view`, async (t) => {
    const page = await open(await newBrowser(t, device), exported("stacker"));
    const [level, stage] = [await page.locator("#level").boundingBox(), await page.locator("#stage").boundingBox()];
    const filled = Math.max(level.width / stage.width, level.height / stage.height);
    assert.ok(filled >= 0.8 && filled <= 1, `it fills ${filled}`);

    const buttons = await page.getByRole("button").all();
    assert.equal(buttons.length, device.hasTouch ? 13 : 8);
    for (const button of buttons) {
      const { x, y, width, height } = await button.boundingBox();
      const isInView = x >= 0 && y >= 0 && x + width <= device.viewport.width && y + height <= device.viewport.height;
      const isLargeEnough = Math.min(width, height) >= (device.hasTouch ? 43.9 : 32);
      assert.ok(isInView && isLargeEnough, `${await button.ariaSnapshot()} is at ${[x, y, width, height]}`);
    }
  });
}

test("the camera follows the player over a large map", async (t) => {
  const row = (middle) => ".".repeat(100) + middle + ".".repeat(99);
  const map = Array.from({ length: 200 }, (_, y) => row(y === 150 ? "@" : ".")).join("/");
  const page = await open(await newBrowser(t), exported(walk({ maps: [map], fields: 'follow: "hero",' })));
  /** The colors in the tile at the canvas's middle, and in the one to its left. */
  const colors = () =>
    page.evaluate(() => {
      const canvas = document.getElementById("level");
      const tile = (left) =>
        canvas.getContext("2d").getImageData(canvas.width / 2 + left, canvas.height / 2 - 8, 16, 16);
      return [-8, -40].map((left) => new Set(new Uint32Array(tile(left).data.buffer)).size);
    });
  await page.keyboard.press("Enter");
  await card(page, "none");
  await rig.play(page, "R R R R", rig.byKeys(page));
  await heroAt(page, 104, 150);
  const [withHero, grass] = await colors();
  assert.ok(withHero > grass + 1, `${withHero} colors, against ${grass} of grass alone`);
});

test("the banner and the bubbles of neighbors hide neither each other nor the player", async (t) => {
  const rule = (kind, commands) => `(on: Always, when: { Center: ["${kind}"] }, do: { Center: [${commands}] }),`;
  const rules = rule("hero", 'Say("Where is the key?"), Show("Find the door")') + rule("flag", 'Say("Under the mat.")');
  const map = ["....@F....", ...Array(9).fill(".".repeat(10))].join("/");
  const page = await open(await newBrowser(t, rig.PHONE_ACROSS), exported(walk({ maps: [map], rules })));
  await page.keyboard.press("Enter");
  await page.waitForSelector(".bubble >> nth=1");
  const boxes = await Promise.all((await page.locator(".bubble, #banner").all()).map((it) => it.boundingBox()));
  const level = await page.locator("#level").boundingBox();
  const rows = [...boxes, { y: level.y, height: level.height / 10 }].sort((one, other) => one.y - other.y);
  assert.equal(rows.length, 4);
  rows.slice(1).forEach((row, above) => assert.ok(row.y >= rows[above].y + rows[above].height - 1, String(above)));
});
