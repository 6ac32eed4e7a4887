/** Puts the script and the style into the page, and writes that to the file that is named. */

import { readFileSync, writeFileSync } from "node:fs";

import { bundle } from "./bundle.js";

const page = readFileSync("src/page.html", "utf8")
  .replace("{{style}}", () => bundle("src/style/page.css"))
  .replace("{{script}}", () => bundle("src/main.ts"));
writeFileSync(process.argv[2], page);
