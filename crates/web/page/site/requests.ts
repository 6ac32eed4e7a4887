/** Does what the editor asks, and opens what comes from outside: addresses and drops. */

import { byId } from "../src/dom";
import { isLink, readLink, writeLink } from "./archive";
import { showLink } from "./cover";
import { download, downloadGame, dropped, pick } from "./files";
import { host, tell } from "./host";
import * as library from "./library";
import { causeOf, type EditorRequest, type HeldFile } from "./messages";
import { Workers } from "./workers";

const COPY = "copy=";
const UNOPENED = "The game can't be opened";

/** Starts something that takes time, and has the editor show its failure under this title. */
function attempt(title: string, act: () => Promise<void>): void {
  act().catch((error: unknown) => {
    tell({ type: "Failure", title, text: causeOf(error) });
  });
}

function receive(type: "Picked" | "Dropped", read: () => Promise<HeldFile[]>): void {
  attempt("The files can't be read", async () => {
    const files = await read();
    if (files.length) tell({ type, files });
    byId("editor").focus();
  });
}

function open(address: string): void {
  attempt(UNOPENED, async () => {
    if (address.startsWith(COPY)) tell({ type: "Bundled", name: address.slice(COPY.length) });
    else if (isLink(address)) tell({ type: "Loaded", address, files: readLink(address) });
    else if (library.isKept(address)) tell({ type: "Loaded", address, files: await library.load(address) });
  });
}

async function copyLink(files: HeldFile[]): Promise<void> {
  const link = new URL(`#${writeLink(files)}`, location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    tell({ type: "News", text: "The link is copied. It has the whole game in it, as it is now." });
  } catch {
    showLink(link);
  }
}

function answer(request: EditorRequest, workers: Workers): void {
  switch (request.type) {
    case "Begin":
      library.begin(request.address);
      break;
    case "Keep":
      library.keep(request);
      break;
    case "Load":
      open(request.address);
      break;
    case "Forget":
      attempt("The game can't be deleted", () => library.forget(request.address));
      break;
    case "Pick":
      receive("Picked", () => pick(request.endings));
      break;
    case "Download":
      download(request.file);
      break;
    case "DownloadGame":
      tell({ type: "News", text: `Downloaded ${downloadGame(request.files)}` });
      library.noteDownload();
      break;
    case "CopyLink":
      attempt("This game is too large for a link", () => copyLink(request.files));
      break;
    case "Gallery":
      location.href = "games/index.html";
      break;
    case "Work":
      workers.start(request);
      break;
    case "WindUp":
      workers.windUp(request.job);
      break;
    case "Cancel":
      workers.end(request.job, false);
  }
}

export function serve(module: WebAssembly.Module): void {
  const workers = new Workers(module);
  host.ask = (request): void => {
    // An error that went back through the program would stop it.
    try {
      answer(request, workers);
    } catch (error) {
      tell({ type: "Failure", title: "The browser refused that", text: causeOf(error) });
      if (request.type === "Work") tell({ type: "Worked", job: request.job, output: undefined });
    }
  };
  addEventListener("dragover", (event) => {
    event.preventDefault();
  });
  addEventListener("drop", (event) => {
    const transfer = event.dataTransfer;
    event.preventDefault();
    if (transfer) receive("Dropped", () => dropped(transfer));
  });
  addEventListener("beforeunload", (event) => {
    if (library.atRisk().length) event.preventDefault();
  });
  // Another tab may have added a game.
  addEventListener("focus", () => void library.list());
  addEventListener("hashchange", () => {
    open(location.hash.slice(1));
  });
  open(location.hash.slice(1));
  void library.list();
}
