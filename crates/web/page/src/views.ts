/** What the program tells the script. `src/view.rs` has the same types. */

/** A button of the game, by its letter. */
export type Button = "L" | "U" | "R" | "D" | "A" | "B";
/** What a player can ask for apart from moves. */
export type Request = "confirm" | "pause" | "restart" | "undo" | "next" | "previous" | "levels";

/** What does not change in play. */
export interface GameView {
  title: string;
  checksum: number;
  roundMs: number;
  hasPad: boolean;
  hasA: boolean;
  hasB: boolean;
  hasClick: boolean;
  hasAltClick: boolean;
  hasLevels: boolean;
  /** How many sounds it has. */
  sounds: number;
  /** Each picture is a square of red, green, blue and alpha. */
  icon: number[];
  portraits: number[][];
}

/** The words and sounds of a frame. */
export interface FrameView {
  levelNumber: string | null;
  levelName: string;
  numbers: [name: string, value: number][];
  banner: string | null;
  note: string | null;
  card: CardView | null;
  canUndo: boolean;
  isResuming: boolean;
  standsStill: boolean;
  sounds: number[];
  looping: number | null;
  calls: Call[];
}

/** What an `Emit` tells: its name, and the kind and the tile of its row. */
export interface Call {
  name: string;
  sprite: string | null;
  tile: [x: number, y: number] | null;
}

export interface CardView {
  /** An interlude is a message that hides the level. */
  kind: "title" | "pause" | "levels" | "message" | "interlude" | "won" | "lost" | "failure";
  heading: string;
  text: string;
  choices: [request: Request, label: string][];
  /** The number of the level that is selected in the menu. */
  selected: number | null;
}

export type LevelRow = [name: string, wonIn: string | null];

/** Where a sprite is on the canvas. */
export type Square = [left: number, top: number, side: number];

export interface PictureView {
  /** The canvas's size, and the screen's pixels in one of its own. */
  layout: { size: [width: number, height: number]; zoom: number };
  speech: [text: string, speaker: Square][];
  /** The sprite that the camera follows. */
  player: Square | null;
}
