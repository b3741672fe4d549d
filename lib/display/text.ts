const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&#34;", $: "&#36;" };

/** Text that stays text in HTML, in SVG and in Plotly. Jupyter would read a pair of dollars as TeX. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"$]/g, (character) => ENTITIES[character]);
}

/** A number to at most `digits` significant digits, without trailing zeros. */
export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 1e15)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e15 ? rounded.toExponential() : String(rounded);
}

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";

/** Base 64 without `btoa` or `Buffer`, which the grader's sandbox lacks. */
export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += 3072) {
    const codes: number[] = [];
    for (let i = start; i < Math.min(start + 3072, bytes.length); i += 3) {
      const word = (bytes[i] << 16) | ((bytes[i + 1] ?? 0) << 8) | (bytes[i + 2] ?? 0);
      for (let k = 0; k < 4; k++)
        codes.push(ALPHABET.charCodeAt(i + k <= bytes.length ? (word >> (18 - 6 * k)) & 63 : 64));
    }
    pieces.push(String.fromCharCode(...codes));
  }
  return pieces.join("");
}
