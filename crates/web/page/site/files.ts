/** Files that come from the user, and go to them. */

import { make } from "../src/dom";
import { Allowance, isHidden, unzip, zip } from "./archive";
import { causeOf, type HeldFile } from "./messages";

/** How long a browser gets to start a download. */
const DOWNLOAD_MS = 60_000;

export function download({ path, bytes }: HeldFile): void {
  const link = make("a", "");
  link.download = path;
  link.href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, DOWNLOAD_MS);
}

/** Downloads a game, which is the first file, as a zip file if there are others. Gives the name. */
export function downloadGame(files: HeldFile[]): string {
  const [game, ...media] = files;
  if (!game) return "";
  const file = media.length ? { path: game.path.replace(/ron$/, "zip"), bytes: zip(files) } : game;
  download(file);
  return file.path;
}

/** The files that the user chooses, which are none if they cancel. */
export async function pick(endings: string[]): Promise<HeldFile[]> {
  const input = make("input", "");
  Object.assign(input, { type: "file", multiple: true, accept: endings.map((ending) => `.${ending}`).join() });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  const allowance = new Allowance();
  return (await Promise.all(Array.from(input.files ?? [], (file) => read(file.name, file, allowance)))).flat();
}

/** The files of a drop, and those in its folders. */
export async function dropped(transfer: DataTransfer): Promise<HeldFile[]> {
  const allowance = new Allowance();
  const found = Array.from(transfer.items, async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return within(entry, allowance);
    return file ? read(file.name, file, allowance) : [];
  });
  return (await Promise.all(found)).flat();
}

async function within(entry: FileSystemEntry, allowance: Allowance): Promise<HeldFile[]> {
  const path = entry.fullPath.slice(1);
  if (isHidden(path)) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => {
      (entry as FileSystemFileEntry).file(resolve, reject);
    });
    return read(path, file, allowance);
  }
  allowance.take(path, 0);
  const [reader, files] = [(entry as FileSystemDirectoryEntry).createReader(), [] as HeldFile[]];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => {
      reader.readEntries(resolve, reject);
    });
    if (!entries.length) return files;
    for (const inner of entries) files.push(...(await within(inner, allowance)));
  }
}

/** A zip file gives those that are in it. */
async function read(path: string, file: File, allowance: Allowance): Promise<HeldFile[]> {
  allowance.take(path, file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!/\.zip$/i.test(path)) return [{ path, bytes }];
  try {
    const files = unzip(bytes, allowance);
    if (!files.length) throw new Error("It is empty.");
    return files;
  } catch (error) {
    throw new Error(`${path} cannot be unpacked. ${causeOf(error)}`);
  }
}
