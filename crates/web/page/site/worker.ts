/** A worker's script. */

import start, { work } from "tilecode-program";

import { host } from "./host";
import type { WorkerEvent } from "./messages";
import type { Order } from "./workers";

const REPORT_MS = 100;

function tell(event: WorkerEvent): void {
  postMessage(event);
}

/** A busy worker hears no message, and shared memory needs special headers. But it can see whether a blob is there. */
function isThere(blob: string): boolean {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", blob, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

const seesBlobs = isThere(URL.createObjectURL(new Blob(["on"])));

onmessage = async ({ data: { job, name, task, module, signal } }: MessageEvent<Order>): Promise<void> => {
  let reportedAt = performance.now();
  host.goesOn = (states, depth): boolean => {
    if (performance.now() < reportedAt + REPORT_MS) return true;
    reportedAt = performance.now();
    tell({ type: "Progress", job, states, depth });
    return !seesBlobs || isThere(signal);
  };
  const done = start({ module_or_path: module }).then(() => work(name, task));
  tell({ type: "Worked", job, output: await done.catch(() => undefined) });
};
