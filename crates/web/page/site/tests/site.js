/** Serves the site from loopback with no special headers, and drives its editor by clicks on the canvas. */

import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

import { closeBrowser, DESKTOP, launch } from "../../tests/browser.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const PATIENCE_MS = 120_000;

/** Like a project's page on GitHub, the site is in a folder. Under `/encoded/` it is served as itch.io would. */
const server = createServer(async (request, response) => {
  const [, folder, ...names] = new URL(request.url, "http://site").pathname.split("/");
  const path = join(process.env.SITE, ...names, names.at(-1) ? "" : "index.html");
  const bytes = await readFile(path).catch(() => undefined);
  if (folder === "encoded" && extname(path) === ".gz") response.setHeader("Content-Encoding", "gzip");
  response.writeHead(bytes ? 200 : 404, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" });
  response.end(bytes);
});
await once(server.listen(0, "127.0.0.1"), "listening");

export const ORIGIN = `http://127.0.0.1:${server.address().port}`;
export const SITE = `${ORIGIN}/tilecode/`;
export const SCREENSHOTS = `${process.env.SITE}-screenshots`;
const browser = await launch("--use-angle=swiftshader", "--enable-unsafe-swiftshader");

export async function closeSite() {
  server.close();
  await Promise.all([browser.close(), closeBrowser()]);
}

/** A browser with empty storage. Once `test` is over, no page may have thrown an error or asked another host. */
export async function newVisitor(test, device = DESKTOP) {
  const context = await browser.newContext(device);
  const troubles = [];
  context.setDefaultTimeout(PATIENCE_MS);
  context.on("weberror", (error) => troubles.push(error.error().stack));
  context.on("request", (request) => request.url().includes(ORIGIN) || troubles.push(request.url()));
  test.after(async () => {
    await context.close();
    assert.deepEqual(troubles, []);
  });
  return context;
}

export async function screenshot(page, name) {
  mkdirSync(SCREENSHOTS, { recursive: true });
  await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
}

export class Editor {
  constructor(page) {
    this.page = page;
  }

  static async open(context, address = SITE) {
    const editor = new Editor(await context.newPage());
    await editor.page.goto(address);
    return editor.ready();
  }

  async ready() {
    await this.page.waitForFunction(() => window.tilecode?.widgets().length);
    return this;
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  async frames(count) {
    await this.page.evaluate(async (count) => {
      while (count--) await new Promise(requestAnimationFrame);
    }, count);
  }

  /** Waits for a widget with this text, or one that matches. A control comes before plain text. */
  async find(text) {
    const search = (text) => {
      const found = tilecode.widgets().filter((it) => (text.test ? text.test(it.text) : it.text === text));
      return found.findLast((it) => it.isControl) ?? found[0];
    };
    const found = await this.page.waitForFunction(search, text).catch(async () => {
      await screenshot(this.page, "failure");
      assert.fail(`no ${text} in ${await this.page.evaluate(() => tilecode.widgets().map((it) => it.text))}`);
    });
    return found.jsonValue();
  }

  async shows(text) {
    return this.page.evaluate((text) => tilecode.widgets().some((it) => it.text.includes(text)), text);
  }

  /** Presses the mouse at the first point, and lets go at the last. */
  async drag(points) {
    for (const [index, point] of points.entries()) {
      await this.page.mouse.move(...point);
      await this.frames(2);
      if (index === 0 && points.length > 1) await this.page.mouse.down().then(() => this.frames(2));
    }
    // On a slow machine, frames between the two would make a click a long press.
    if (points.length === 1) await this.page.mouse.down();
    await this.page.mouse.up();
    await this.frames(4);
  }

  async click(...texts) {
    for (const text of texts) {
      await this.find(text);
      // A dialog finds its place in its second frame.
      await this.frames(2);
      const [left, top, right, bottom] = (await this.find(text)).bounds;
      await this.drag([[(left + right) / 2, (top + bottom) / 2]]);
    }
  }

  /** One stroke through these cells of a grid, such as "Tiles", that has so many columns. */
  async draw(grid, columns, cells) {
    const [left, top, right] = (await this.find(grid)).bounds;
    const side = (right - left) / columns;
    await this.drag(cells.map(([x, y]) => [left + (x + 0.5) * side, top + (y + 0.5) * side]));
  }

  async press(key) {
    await this.page.keyboard.press(key);
    await this.frames(3);
  }

  async retitle(title) {
    await this.click("Game", "Title");
    await this.press("Control+a");
    await this.page.keyboard.type(title);
    await this.press("Enter");
    await this.find(title);
  }

  /** The name and the bytes of the file that `act` has the browser download. */
  async download(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
  }

  async drop(...files) {
    const sent = files.map(({ name, buffer }) => [name, [...buffer]]);
    await this.page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of files) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, sent);
  }

  /** Waits until the open game is stored as it stands. */
  async kept() {
    await this.find("kept in this browser");
    await this.page.waitForFunction(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
  }
}
