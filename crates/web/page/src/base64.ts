/** Bytes as text, for the page's own data and for storage. */

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const letters = atob(text);
  return new Uint8Array(letters.length).map((_, index) => letters.charCodeAt(index));
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Reads what `base85` in `crates/files/src/page.rs` writes. */
export function fromBase85(text: string): Uint8Array<ArrayBuffer> {
  const letters = text.replace(/\s/g, "").replaceAll("~", "<");
  const bytes = new DataView(new ArrayBuffer(Math.ceil(letters.length / 5) * 4));
  for (let group = 0; group * 5 < letters.length; group++) {
    let number = 0;
    for (const letter of letters.slice(group * 5, group * 5 + 5).padEnd(5, "|")) {
      number = number * 85 + letter.charCodeAt(0) - 40;
    }
    bytes.setUint32(group * 4, number);
  }
  return new Uint8Array(bytes.buffer, 0, Math.floor((letters.length * 4) / 5));
}
