/** The pages around the editor. */

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { PHONE } from "../../tests/browser.js";
import { closeSite, Editor, newVisitor, ORIGIN, screenshot, SITE } from "./site.js";

after(closeSite);

test("the gallery plays a game, and opens a copy of it, on a host that unpacks the program", async (t) => {
  const page = await (await newVisitor(t)).newPage();
  await page.goto(`${ORIGIN}/encoded/games/`);
  await screenshot(page, "gallery");
  const snake = page.locator("article", { has: page.getByRole("heading", { name: "Snake" }) });
  await snake.getByRole("link", { name: "Play" }).click();
  await page.evaluate(() => tilecode.ready);
  await page.goBack();
  await snake.getByRole("link", { name: "Edit a copy" }).click();
  const editor = await new Editor(page).ready();
  await editor.find("Snake");
  await editor.click("Start screen");
  await editor.find("New game");
  await assert.rejects(
    editor.click("Play").then(() => editor.frames(1000)),
    /navigat/,
  );
  await page.getByRole("link", { name: "Make your own" }).waitFor();
});

test("a bar shows while the program loads, and a failure is told", async (t) => {
  const page = await (await newVisitor(t)).newPage();
  const asked = new Promise((resolve) => page.route("**/*.wasm.gz", resolve));
  await page.goto(SITE);
  await page.getByRole("progressbar").waitFor();
  await screenshot(page, "loading");
  await (await asked).fulfill({ status: 404 });
  await page.getByText("The site answered 404.").waitFor();
  assert.ok(await page.getByRole("button", { name: "Reload" }).isVisible());
});

test("a browser with no WebGL 2, and a phone, are told before anything large is fetched", async (t) => {
  for (const [device, heading] of [
    [undefined, "The editor needs WebGL 2"],
    [PHONE, "The editor is made for a larger screen"],
  ]) {
    const context = await newVisitor(t, device);
    await context.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
    const [page, fetched] = [await context.newPage(), []];
    page.on("request", (request) => fetched.push(request.url()));
    await page.goto(SITE);
    await page.getByRole("heading", { name: heading }).waitFor();
    await screenshot(page, device ? "phone" : "no-webgl");
    assert.ok(!fetched.some((address) => address.includes("wasm")));
  }
});
