/**
 * Writes the site: `node site/build.js PROGRAM DIR`. PROGRAM is the folder of wasm-bindgen's output, and the
 * environment's TILECODE is the command that exports the games.
 */

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { bundle } from "../bundle.js";

/** The most that a visitor of the editor downloads. */
const MOST_BYTES = 8_000_000;

const [program, site] = process.argv.slice(2);

/** @type {(...args: string[]) => string} */
const command = (...args) => execFileSync(process.env.TILECODE, args, { encoding: "utf8", stdio: "pipe" });

/**
 * Writes a file under a name that changes with its contents, so that no cache can mix two builds.
 * @type {(ending: string, contents: string | Buffer) => string}
 */
function publish(ending, contents) {
  const name = `editor-${createHash("sha256").update(contents).digest("hex").slice(0, 10)}.${ending}`;
  writeFileSync(join(site, name), contents);
  return name;
}

/** @type {(template: string, file: string, gaps: Record<string, string>) => void} */
function fill(template, file, gaps) {
  const page = readFileSync(join("site", template), "utf8").replace(/{{(\w+)}}/g, (_, name) => gaps[name]);
  writeFileSync(join(site, file), page);
}

/**
 * Exports a bundled game, and gives its card. An exported page has its title and its text already escaped.
 * @type {(name: string) => string}
 */
function card(name) {
  const file = join(site, "games", name);
  command("export", name, "-o", `${file}.html`);
  command("gif", name, "--rounds", "12", "--scale", "2", "-o", `${file}.gif`);
  const page = readFileSync(`${file}.html`, "utf8");
  const [title, about] = ["title", "description"].map((it) => page.match(`"og:${it}" content="([^"]*)"`)[1]);
  return `
    <article>
      <a href="${name}.html" tabindex="-1"><img src="${name}.gif" alt="${title}" /></a>
      <h2>${title}</h2>
      <p>${about}</p>
      <div>
        <a class="button main" href="${name}.html">Play</a>
        <a class="button" href="../index.html#copy=${name}">Edit a copy</a>
      </div>
    </article>`;
}

const isPublished = (/** @type {string} */ name) => /^editor-[0-9a-f]{10}\./.test(name);
mkdirSync(join(site, "games"), { recursive: true });
for (const old of readdirSync(site).filter(isPublished)) rmSync(join(site, old));

const wasm = readFileSync(join(program, "tilecode_site_bg.wasm"));
const packed = gzipSync(wasm, { level: 9 });
const alias = { "tilecode-program": join(program, "tilecode_site.js"), "tilecode-host": "./site/host.ts" };
// wasm-bindgen names a module once for each function that it imports from it.
const logOverride = { "duplicate-object-key": "silent" };
const define = {
  PROGRAM: JSON.stringify({ file: publish("wasm.gz", packed), bytes: packed.length, unpackedBytes: wasm.length }),
  WORKER: JSON.stringify(publish("js", bundle("site/worker.ts", { alias, logOverride }))),
};
const style = publish("css", bundle("site/style.css"));
fill("editor.html", "index.html", {
  style,
  script: publish("js", bundle("site/main.ts", { alias, define, logOverride })),
});
copyFileSync("site/icon.svg", join(site, "icon.svg"));

const names = command("--help")
  .match(/Bundled games: ([^]*)/)[1]
  .match(/\w+/g);
fill("gallery.html", "games/index.html", { style, games: names.map(card).join("") });

const files = readdirSync(site).filter((name) => isPublished(name) || name === "index.html");
const gzipped = (/** @type {string} */ name) =>
  name.endsWith(".gz") ? packed : gzipSync(readFileSync(join(site, name)));
const bytes = files.reduce((sum, name) => sum + gzipped(name).length, 0);
console.log(`${site}: the editor is ${bytes.toLocaleString("en")} bytes gzipped, with ${names.length} games beside it`);
if (bytes > MOST_BYTES && !process.env.QUICK) throw new Error(`the editor may have ${MOST_BYTES} bytes`);
