/** Files, links, workers and sound. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import { unzipSync } from "fflate";

import { PHONE } from "../../tests/browser.js";
import { closeSite, Editor, newVisitor, screenshot, SITE } from "./site.js";

after(closeSite);

const bundled = (name) => ({ name, buffer: readFileSync(new URL(`../../../../../games/${name}`, import.meta.url)) });

test("a game is dropped with its image, downloaded, and opened again", async (t) => {
  const editor = await Editor.open(await newVisitor(t));
  await editor.drop(bundled("lanterns.png"), bundled("lanterns.ron"));
  await editor.kept();
  await editor.reload();
  await editor.find("kept in this browser");
  await screenshot(editor.page, "own-art");
  const zip = await editor.download(() => editor.press("Control+s"));
  assert.deepEqual(Buffer.from(unzipSync(zip.buffer)["lanterns.png"]), bundled("lanterns.png").buffer);

  await editor.click("Start screen");
  const [chooser] = await Promise.all([editor.page.waitForEvent("filechooser"), editor.click("Open…")]);
  await chooser.setFiles({ ...zip, mimeType: "application/zip" });
  await editor.kept();
  await editor.drop({ ...bundled("lanterns.png"), name: "other.png" });
  await editor.find("Sheet");
  await editor.click("Done");
  await editor.drop({ name: "bad.zip", buffer: Buffer.from("no zip") });
  await editor.find(/bad.zip cannot be unpacked/);
});

test("a link opens its game in another browser, and plays it on a phone", async (t) => {
  const context = await newVisitor(t);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const editor = await Editor.open(context, `${SITE}#copy=rockfall`);
  await editor.retitle("<b>Rocks</b>");
  await editor.click("Copy link");
  await editor.find(/The link is copied/);
  const link = await editor.page.evaluate(() => navigator.clipboard.readText());
  await editor.page.close();

  const friend = await Editor.open(await newVisitor(t), link);
  await friend.find("<b>Rocks</b>");
  await friend.page.goto(link.slice(0, -200));
  await friend.find(/cut short/);
  await friend.page.close();

  const phone = await (await newVisitor(t, PHONE)).newPage();
  await phone.goto(link);
  await screenshot(phone, "link-on-phone");
  await phone.getByRole("button", { name: "Play it" }).tap();
  await phone.frameLocator("iframe").getByRole("button", { name: "Play", exact: true }).waitFor();
  assert.equal(await phone.frameLocator("iframe").locator("#heading").textContent(), "<b>Rocks</b>");
  await screenshot(phone, "played-on-phone");
});

test("workers solve, suggest and draw a GIF while the page goes on", async (t) => {
  const editor = await Editor.open(await newVisitor(t), `${SITE}#copy=warehouse`);
  await editor.click("Solve");
  await editor.find(/You win!/);
  const gif = await editor.download(() => editor.click("More for this run", "Save the run as a GIF"));
  assert.equal(`${gif.buffer.subarray(0, 6)}`, "GIF89a");
  await editor.click("Suggest", "Find harder levels");
  await editor.find(/the hardest of [1-9]/);
  await editor.click("That will do");
  await editor.find(/^Add the level of/);
  await screenshot(editor.page, "suggested");
});

test("a sound reaches the browser's audio", async (t) => {
  const context = await newVisitor(t);
  await context.addInitScript(() => {
    const start = AudioBufferSourceNode.prototype.start;
    AudioBufferSourceNode.prototype.start = function (...args) {
      window.hasSounded ||= this.context.state === "running" && this.buffer.getChannelData(0).some((it) => it);
      start.apply(this, args);
    };
  });
  const editor = await Editor.open(context, `${SITE}#copy=rockfall`);
  await editor.click("Sounds");
  assert.ok(!(await editor.page.evaluate(() => window.hasSounded)));
  await editor.click(/^Play \w+$/);
  await editor.page.waitForFunction(() => window.hasSounded);
});
