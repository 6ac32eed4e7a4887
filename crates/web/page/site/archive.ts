/** Several files as one: a zip file, or a link that has one in it. */

import { unzipSync, zipSync } from "fflate";

import { fromBase64, toBase64 } from "../src/base64";
import type { HeldFile } from "./messages";

const MOST_FILES = 2_048;
const MOST_MEBIBYTES = 256;

const LINK = "game=";
/** The version that is written, and the newest that is read. */
const LINK_VERSION = 1;
const LONGEST_LINK = 32_000;

/** Counts files before they are read, and throws once they are too many or too large. */
export class Allowance {
  private files = 0;
  private bytes = 0;

  take(path: string, bytes: number): void {
    this.files += 1;
    this.bytes += bytes;
    if (this.files > MOST_FILES) throw new Error(`At most ${String(MOST_FILES)} files can be opened together.`);
    if (this.bytes > MOST_MEBIBYTES * 2 ** 20) {
      throw new Error(`With ${path}, the files are over the limit of ${String(MOST_MEBIBYTES)} MiB.`);
    }
  }
}

export const zip = (files: HeldFile[]): Uint8Array =>
  zipSync(Object.fromEntries(files.map(({ path, bytes }) => [path, bytes])), { level: 9 });

/** Whether a path is of what a system leaves in a folder, such as `.DS_Store`. */
export const isHidden = (path: string): boolean => /(^|\/)(\.[^./]|__MACOSX\/)/.test(path);

export function unzip(bytes: Uint8Array, allowance: Allowance): HeldFile[] {
  const files = unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      allowance.take(name, Math.max(size, originalSize));
      return !name.endsWith("/") && !isHidden(name);
    },
  });
  return Object.entries(files).map(([path, bytes]) => ({ path, bytes }));
}

export const isLink = (address: string): boolean => address.startsWith(LINK);

/** The address of a link that holds these files. */
export function writeLink(files: HeldFile[]): string {
  const bytes = zip(files);
  const letters = Math.ceil((bytes.length * 4) / 3);
  if (letters > LONGEST_LINK) {
    const [has, most] = [letters.toLocaleString("en"), LONGEST_LINK.toLocaleString("en")];
    throw new Error(
      `It would have ${has} letters, and a link may have ${most}. Share saves a game of any size as a page.`,
    );
  }
  const base64 = toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${LINK}${String(LINK_VERSION)}.${base64}`;
}

export function readLink(address: string): HeldFile[] {
  const [, version, base64 = ""] = /^(\d+)\.([\w-]*)/.exec(address.slice(LINK.length)) ?? [];
  if (Number(version) > LINK_VERSION) {
    throw new Error(`The link is version ${String(version)}, and this editor reads up to ${String(LINK_VERSION)}.`);
  }
  if (base64.length > LONGEST_LINK) throw new Error(`A link may have ${LONGEST_LINK.toLocaleString("en")} letters.`);
  try {
    return unzip(fromBase64(base64.replaceAll("-", "+").replaceAll("_", "/")), new Allowance());
  } catch {
    throw new Error("The link is cut short or damaged. Ask for it again.");
  }
}
