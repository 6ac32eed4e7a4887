/** The card that covers the canvas while the editor loads, and that says why it cannot run. */

import { byId, make } from "../src/dom";

/** The words of a button, and what it does. */
export type Offer = [string, () => unknown];

export function showProgress(part: number): void {
  byId("progress").hidden = false;
  byId("progress").setAttribute("value", String(part));
}

export function say(heading: string, text: string, ...offers: Offer[]): void {
  const buttons = offers.map(([words, act]) => Object.assign(make("button", "", words), { onclick: act }));
  byId("heading").textContent = heading;
  byId("text").textContent = text;
  byId("offers").replaceChildren(...buttons);
  byId("progress").hidden = true;
  byId("cover").hidden = false;
}

export function lift(): void {
  byId("cover").hidden = true;
  byId("editor").focus();
}

/** Shows a link for the user to copy, where the page may not do that. */
export function showLink(link: string): void {
  const field = Object.assign(make("input", ""), { value: link, readOnly: true, ariaLabel: "The link" });
  say("Copy this link", "The browser does not let this page copy it for you.", ["Done", lift]);
  byId("offers").prepend(field);
  field.select();
}
