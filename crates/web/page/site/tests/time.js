/** Prints how long a first visit takes to show the editor, from loopback and over an emulated line. */

import { closeSite, Editor, newVisitor, SITE } from "./site.js";

const VISITS = 5;

for (const megabits of [undefined, 20]) {
  const times = [];
  while (times.length < VISITS) {
    let leave;
    const context = await newVisitor({ after: (close) => (leave = close) });
    const page = await context.newPage();
    const line = { offline: false, latency: 40, downloadThroughput: (megabits * 1e6) / 8, uploadThroughput: -1 };
    if (megabits) await (await context.newCDPSession(page)).send("Network.emulateNetworkConditions", line);
    await page.goto(SITE);
    await (await new Editor(page).ready()).find("New game");
    times.push(await page.evaluate(() => performance.now()));
    await leave();
  }
  const median = times.sort((left, right) => left - right)[Math.floor(VISITS / 2)];
  console.log(`${megabits ? `${megabits} Mbit/s` : "loopback"}: ${(median / 1000).toFixed(1)} s`);
}
await closeSite();
