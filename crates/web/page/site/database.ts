/** The user's games in IndexedDB. */

import { type DBSchema, type IDBPDatabase, openDB } from "idb";

import type { HeldFile } from "./messages";

/** The version that is written, and the newest that is read. */
const VERSION = 1;
const STORES = ["entries", "games", "media"] as const;

export interface Entry {
  id: string;
  title: string;
  /** When, in milliseconds since 1970. */
  changed: number;
  /** Is new at each write, so that a tab can tell whether another has written since it last did. */
  stamp: string;
}

export interface StoredGame extends Entry {
  game: HeldFile;
  media: HeldFile[];
}

/** The list needs only the entries, and most writes leave the media as they are. So each has its own store. */
interface Schema extends DBSchema {
  entries: { key: string; value: Entry & { version: number } };
  games: { key: string; value: HeldFile };
  media: { key: string; value: HeldFile[] };
}

let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function connect(): Promise<IDBPDatabase<Schema>> {
  // The browser closes it when the user clears the site's data.
  const forget = (): void => (connection = undefined);
  connection ??= openDB<Schema>("tilecode-editor", 1, {
    upgrade(database) {
      for (const store of STORES) database.createObjectStore(store);
    },
    terminated: forget,
  });
  connection.catch(forget);
  return connection;
}

export const freshId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");

export async function entries(): Promise<Entry[]> {
  return (await connect()).getAll("entries");
}

export async function read(id: string): Promise<StoredGame | undefined> {
  const transaction = (await connect()).transaction(STORES);
  const [entry, game, media] = await Promise.all([
    transaction.objectStore("entries").get(id),
    transaction.objectStore("games").get(id),
    transaction.objectStore("media").get(id),
  ]);
  if (entry && entry.version > VERSION) throw new Error("It was kept by a newer editor. Reload this page.");
  return entry && game && { ...entry, game, media: media ?? [] };
}

/**
 * Writes a game whole or not at all, and gives its id and its new stamp. If another tab has written it since this one
 * saw `stamp`, it is written under a new id.
 */
export async function write(
  { id, title, changed, stamp: seen, game, media }: StoredGame,
  isMediaNew: boolean,
): Promise<{ id: string; stamp: string }> {
  const transaction = (await connect()).transaction(STORES, "readwrite");
  const put = async (): Promise<{ id: string; stamp: string }> => {
    const stored = await transaction.objectStore("entries").get(id);
    const isOurs = stored?.stamp === seen;
    const written = { id: stored && !isOurs ? freshId() : id, stamp: freshId() };
    if (isMediaNew || !isOurs) await transaction.objectStore("media").put(media, written.id);
    await transaction.objectStore("games").put(game, written.id);
    await transaction.objectStore("entries").put({ version: VERSION, title, changed, ...written }, written.id);
    return written;
  };
  const [written] = await Promise.all([put(), transaction.done]);
  return written;
}

export async function remove(id: string): Promise<void> {
  const transaction = (await connect()).transaction(STORES, "readwrite");
  await Promise.all([...STORES.map((store) => transaction.objectStore(store).delete(id)), transaction.done]);
}
