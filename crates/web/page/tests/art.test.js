/** A game's own art and recordings, which the page carries. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import * as rig from "./browser.js";

const { card, exported, newBrowser, open, walk } = rig;
after(rig.closeBrowser);

test("a game in its own art is drawn at its size and in its colors, and can be won", async (t) => {
  const page = await open(await newBrowser(t), exported("lanterns"));
  await page.keyboard.press("Enter");
  await card(page, "none");
  const [width, colors] = await page.evaluate(() => {
    const canvas = document.getElementById("level");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return [canvas.width, new Set(new Uint32Array(data.buffer)).size];
  });
  assert.equal(width, 15 * 24);
  assert.ok(colors > 100, `${colors} colors`);
  await rig.play(page, rig.command("solve", "lanterns"), rig.byKeys(page));
  await card(page, "won");
});

test("music from an Ogg loops, and a WAV plays once", async (t) => {
  for (const name of ["tune.ogg", "beep.wav"]) {
    rig.file(name, readFileSync(new URL(`../../../files/tests/files/samples/media/${name}`, import.meta.url)));
  }
  const context = await newBrowser(t);
  await context.addInitScript(() => {
    const start = AudioBufferSourceNode.prototype.start;
    window.voices = new Set();
    AudioBufferSourceNode.prototype.start = function () {
      window.voices.add(`${this.buffer.duration.toFixed(1)} s, ${this.loop ? "looping" : "once"}`);
      start.call(this);
    };
  });
  const fields = `sounds: [(name: "tune", file: "tune.ogg"), (name: "beep", file: "beep.wav")],`;
  const rules = `(on: Start, do: { Center: [Loop("tune")] }),
    (on: Press(A), when: { Center: ["hero"] }, do: { Center: [Sound("beep")] })`;
  const page = await open(context, exported(walk({ fields, rules })));
  await page.getByRole("button", { name: "Play" }).click();
  await page.keyboard.down("Space");
  await page.waitForFunction(() => window.voices.size === 2);
  assert.deepEqual(await page.evaluate(() => [...window.voices].sort()), ["0.1 s, once", "0.5 s, looping"]);
});
