/** What the editor and the page say to each other. `src/editor/page.rs` has the same types, and tells of each. */

export interface HeldFile {
  path: string;
  bytes: Uint8Array;
}

export interface KeptGame {
  address: string;
  title: string;
  note: string;
}

export interface Keep {
  type: "Keep";
  title: string;
  game: HeldFile;
  media: HeldFile[] | undefined;
}

export interface Work {
  type: "Work";
  job: number;
  name: string;
  task: Uint8Array;
}

export type EditorRequest =
  | { type: "Begin" | "Load" | "Forget"; address: string }
  | Keep
  | { type: "Pick"; endings: string[] }
  | { type: "Download"; file: HeldFile }
  | { type: "DownloadGame" | "CopyLink"; files: HeldFile[] }
  | { type: "Gallery" }
  | Work
  | { type: "WindUp" | "Cancel"; job: number };

export type WorkerEvent =
  | { type: "Progress"; job: number; states: number; depth: number }
  | { type: "Worked"; job: number; output: Uint8Array | undefined };

export type PageEvent =
  | { type: "Picked" | "Dropped"; files: HeldFile[] }
  | { type: "Loaded"; address: string; files: HeldFile[] }
  | { type: "Bundled"; name: string }
  | { type: "Listed"; games: KeptGame[] }
  | { type: "Kept" }
  | { type: "NotKept"; cause: string }
  | { type: "News"; text: string }
  | { type: "Failure"; title: string; text: string }
  | WorkerEvent;

export const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
