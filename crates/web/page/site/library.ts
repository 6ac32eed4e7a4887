/** Keeps the open game as it changes, and holds on to any that cannot be stored. */

import * as database from "./database";
import { tell } from "./host";
import { causeOf, type HeldFile, type Keep } from "./messages";

const KEPT = "kept=";

/** A game as this tab has it. */
interface Draft extends database.StoredGame {
  /** The media as they are stored, as far as this tab knows. */
  storedMedia?: HeldFile[];
  isStored: boolean;
  isWriting?: boolean;
  isDownloaded?: boolean;
  /** Why its last write failed. */
  failure?: string;
}

let open: Draft | undefined;
/** The one that was last sent to the editor, which may yet fail to open it. */
let loaded: Draft | undefined;
const unstored = new Set<Draft>();

export const isKept = (address: string): boolean => address.startsWith(KEPT);

/** The page's address names the open game, so that a reload or a restored tab comes back to it. */
function showAddress(address: string): void {
  if (location.hash.slice(1) !== address)
    history.replaceState(null, "", address ? `#${address}` : location.href.split("#")[0]);
}

export function begin(address: string): void {
  open = loaded && address === KEPT + loaded.id ? loaded : undefined;
  showAddress(address);
  if (open?.isStored) tell({ type: "Kept" });
  else if (open?.failure) tell({ type: "NotKept", cause: open.failure });
  void list();
}

export function keep({ title, game, media }: Keep): void {
  const { id, stamp } = open ?? { id: database.freshId(), stamp: "" };
  const sent = { id, stamp, title, game, media: media ?? open?.media ?? [], changed: Date.now() };
  open = Object.assign(open ?? {}, sent, { isStored: false, isDownloaded: false });
  showAddress(KEPT + id);
  unstored.add(open);
  void store(open);
}

/** Writes until what is stored is the latest. Edits that come during a write are gathered into the next. */
async function store(draft: Draft): Promise<void> {
  if (draft.isWriting) return;
  draft.isWriting = true;
  try {
    while (!draft.isStored) await writeOnce(draft);
    unstored.delete(draft);
    if (draft === open) tell({ type: "Kept" });
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    draft.failure = isFull ? "The browser's storage is full." : `The browser forbids storage: ${causeOf(error)}`;
    tell({ type: "NotKept", cause: draft.failure });
  }
  draft.isWriting = false;
  if (draft !== open) void list();
}

async function writeOnce(draft: Draft): Promise<void> {
  const sent = { ...draft };
  const written = await database.write(sent, sent.media !== sent.storedMedia);
  Object.assign(draft, written, { storedMedia: sent.media, isStored: draft.game === sent.game, failure: undefined });
  if (written.id === sent.id) return;
  if (draft === open) showAddress(KEPT + written.id);
  const text = "So that neither is lost, the game in this tab is now a copy. The start screen has both.";
  tell({ type: "Failure", title: "Another tab has changed this game", text });
}

export async function load(address: string): Promise<HeldFile[]> {
  const id = address.slice(KEPT.length);
  const held = [...unstored].find((draft) => draft.id === id);
  const stored = held ?? (await database.read(id));
  if (!stored) throw new Error("It is not kept in this browser. To pass a game on, use Copy link or Share.");
  loaded = held ?? { ...stored, isStored: true };
  return [stored.game, ...stored.media];
}

export async function forget(address: string): Promise<void> {
  const id = address.slice(KEPT.length);
  const held = [...unstored].find((draft) => draft.id === id);
  if (held) unstored.delete(held);
  if (held?.stamp !== "") await database.remove(id);
  await list();
}

/** Tells the editor of the user's games. Where storage is forbidden, the first edit says so. */
export async function list(): Promise<void> {
  const stored = await database.entries().catch(() => []);
  const games = new Map<string, database.Entry & { failure?: string }>(
    [...stored, ...unstored].map((it) => [it.id, it]),
  );
  const newestFirst = [...games.values()].sort((left, right) => right.changed - left.changed);
  tell({
    type: "Listed",
    games: newestFirst.map(({ id, title, changed, failure }) => ({
      address: KEPT + id,
      title,
      note: failure ? "not kept" : when(new Date(changed)),
    })),
  });
}

function when(date: Date): string {
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString("en-GB", isToday ? { timeStyle: "short" } : { day: "numeric", month: "short" });
}

export function noteDownload(): void {
  if (open) open.isDownloaded = true;
}

/** The files of each game that closing the page would lose. */
export function atRisk(): HeldFile[][] {
  return [...unstored].filter((draft) => !draft.isDownloaded).map((draft) => [draft.game, ...draft.media]);
}
