/** The functions that the program calls. The page and a worker each say what theirs do. */

import type { EditorRequest, PageEvent } from "./messages";

export const host: {
  ask?: (request: EditorRequest) => void;
  drawn?: () => void;
  crashed?: (cause: string) => void;
  goesOn?: (states: number, depth: number) => boolean;
} = {};

const waiting: PageEvent[] = [];

/** Tells the editor of something, in its next frame. */
export function tell(event: PageEvent): void {
  waiting.push(event);
}

export const events = (): PageEvent[] => waiting.splice(0);
export const ask = (request: EditorRequest): unknown => host.ask?.(request);
export const drawn = (): unknown => host.drawn?.();
export const crashed = (cause: string): unknown => host.crashed?.(cause);
export const goesOn = (states: number, depth: number): boolean => host.goesOn?.(states, depth) ?? true;
