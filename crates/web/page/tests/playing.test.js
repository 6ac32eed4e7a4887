/** Playing by keys, by touch and by gamepad. */

import assert from "node:assert/strict";
import { after, test } from "node:test";

import * as rig from "./browser.js";

const { card, command, exported, heroAt, newBrowser, open, play, reload, state, walk } = rig;
after(rig.closeBrowser);

for (const [hands, device, moves] of [
  ["keys", rig.DESKTOP, rig.byKeys],
  ["swipes", rig.PHONE, rig.bySwipes],
  ["the d-pad", rig.PHONE_ACROSS, (page) => (letter) => page.tap(`#pad [data-does=${letter}]`)],
]) {
  test(`a level is won by ${hands}, and the next is continued after a reload`, async (t) => {
    const page = await open(await newBrowser(t, device), exported("warehouse"));
    const choose = (name) => page.getByRole("button", { name, exact: true })[device.hasTouch ? "tap" : "click"]();
    await choose("Play");
    await card(page, "none");
    await play(page, command("solve", "warehouse"), moves(page));
    await page.getByRole("heading", { name: "Level complete!" }).waitFor();
    await choose("Next level");
    await card(page, "none");
    const start = await state(page);
    await play(page, command("solve", "warehouse", "--level", "2").match(/[LURD]/)[0], moves(page));
    const places = ({ sprites }) => `${sprites.map((sprite) => sprite.slice(0, 3))}`;
    await page.waitForFunction((at) => `${tilecode.state().sprites.map((it) => it.slice(0, 3))}` !== at, places(start));
    const left = places(await state(page));

    await reload(page);
    await choose("Continue");
    await page.getByText("Move to go on").waitFor();
    assert.deepEqual(places(await state(page)), left);
    await choose("Undo");
    assert.deepEqual(await state(page).then(places), places(start));
    await choose("Levels");
    assert.match(await page.locator("#menu button").first().textContent(), /✓ \d+ moves/);
  });
}

test("the keys restart, undo, pause and choose a level", async (t) => {
  const page = await open(await newBrowser(t), exported(walk()));
  const press = (key) => page.keyboard.press(key);
  await press("Space");
  await card(page, "none");
  await press("d");
  await heroAt(page, 1);
  await press("r");
  await heroAt(page, 0);
  await press("z");
  await heroAt(page, 1);
  await press("p");
  await card(page, "pause");
  await press("Space");
  await card(page, "none");
  await press("l");
  await card(page, "levels");
  await press("ArrowDown");
  await page.locator("#menu [aria-current]", { hasText: "Level 2" }).waitFor();
  await press("Enter");
  await heroAt(page, 3);
});

test("a finger that rests after a swipe keeps moving, and a tap is button A", async (t) => {
  const rules = `(on: Press(A), when: { Center: ["hero"] }, do: { Center: [Say("Hello")] })`;
  const page = await open(await newBrowser(t, rig.PHONE), exported(walk({ maps: ["@....../F......"], rules })));
  await page.touchscreen.tap(20, 60);
  await card(page, "none");
  await rig.touch(
    page,
    [
      [100, 200],
      [150, 200],
    ],
    () => heroAt(page, 6),
  );
  await page.touchscreen.tap(20, 60);
  await page.locator(".bubble", { hasText: "Hello" }).waitFor();
});

test("a gamepad plays", async (t) => {
  const context = await newBrowser(t);
  await context.addInitScript(() => {
    window.fakePad = { axes: [0, 0], buttons: Array.from({ length: 16 }, () => ({ pressed: false })) };
    navigator.getGamepads = () => [null, window.fakePad];
  });
  const page = await open(context, exported(walk()));
  await page.evaluate(() => (window.fakePad.buttons[0].pressed = true));
  await card(page, "none");
  await page.evaluate(() => (window.fakePad.axes = [0.9, 0.2]));
  await card(page, "won");
});

test("it pauses when it is hidden", async (t) => {
  const page = await open(await newBrowser(t), exported("snake"));
  await page.keyboard.press("Enter");
  await card(page, "none");
  await page.evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new Event("visibilitychange"));
  });
  await card(page, "pause");
});

test("sounds play until they are muted, which is remembered", async (t) => {
  const context = await newBrowser(t);
  await context.addInitScript(() => {
    const start = AudioBufferSourceNode.prototype.start;
    window.loudest = [];
    AudioBufferSourceNode.prototype.start = function () {
      window.loudest.push(Math.max(...this.buffer.getChannelData(0)));
      start.call(this);
    };
  });
  const rules = `(on: Press(A), when: { Center: ["hero"] }, do: { Center: [Sound("coin")] })`;
  const page = await open(context, exported(walk({ rules })));
  await page.getByRole("button", { name: "Play" }).click();
  await page.keyboard.down("Space");
  await page.waitForFunction(() => window.loudest[0] > 0.01);
  await page.getByRole("button", { name: "Mute" }).click();
  const [heard, { round }] = [await page.evaluate(() => window.loudest.length), await state(page)];
  await page.waitForFunction((before) => tilecode.state().round > before + 2, round);
  assert.equal(await page.evaluate(() => window.loudest.length), heard);
  await reload(page);
  await page.getByRole("button", { name: "Mute", pressed: true }).waitFor();
});

test("the full-screen button fills the screen", async (t) => {
  const page = await open(await newBrowser(t), exported("hello"));
  await page.getByRole("button", { name: "Full screen" }).click();
  await page.waitForFunction(() => document.fullscreenElement !== null);
  assert.equal(await page.evaluate(() => document.fullscreenElement.tagName), "HTML");
});

/** The middle of a tile in the window, on a map that is all in view. */
async function tile(page, x, y) {
  const [box, { tiles }] = [await page.locator("#level").boundingBox(), await state(page)];
  return [box.x + ((x + 0.5) * box.width) / tiles[0].length, box.y + ((y + 0.5) * box.height) / tiles.length];
}

for (const [hands, device] of [
  ["mouse", rig.DESKTOP],
  ["finger", rig.PHONE],
]) {
  test(`a ${hands} makes both clicks`, async (t) => {
    const page = await open(await newBrowser(t, device), exported("mines"));
    await page.keyboard.press("Enter");
    await card(page, "none");
    await (device.hasTouch
      ? page.touchscreen.tap(...(await tile(page, 4, 3)))
      : page.mouse.click(...(await tile(page, 4, 3))));
    await page.waitForFunction(() => tilecode.state().tiles[3][4] === "4");
    const { tiles } = await state(page);
    const y = tiles.findIndex((row) => row.includes("1"));
    const [x, flagged] = [tiles[y].indexOf("1"), () => heroAt(page, tiles[y].indexOf("1"), y)];
    if (device.hasTouch) await rig.touch(page, [await tile(page, x, y)], flagged);
    else await page.mouse.click(...(await tile(page, x, y)), { button: "right" });
    await flagged();
    assert.equal((await state(page)).outcome, "playing");
  });
}

test("button B brings a message that a click turns, and a call that scripts hear", async (t) => {
  const rules = `(on: Press(B), when: { Center: ["hero"] }, do: { Center: [Message("<b>One</b>\\n\\nTwo"), Emit("shop")] })`;
  const page = await open(await newBrowser(t), exported(walk({ rules })));
  await page.evaluate(() => addEventListener("tilecode", ({ detail }) => (window.heard = detail)));
  await page.keyboard.press("Enter");
  await card(page, "none");
  await page.keyboard.press("x");
  await page.locator("#text", { hasText: "<b>One</b>" }).waitFor();
  assert.deepEqual(await page.evaluate(() => window.heard), { name: "shop", sprite: "hero", tile: [0, 0] });
  await page.mouse.click(300, 200);
  await page.locator("#text", { hasText: "Two" }).waitFor();
  await page.keyboard.press("Space");
  await card(page, "none");
});
