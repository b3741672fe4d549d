import { ellip } from "../../design/iir/index.js";
import { PALETTE } from "../../display/panel.js";
import { type Point, polyline } from "../../display/svg-shapes.js";
import { freqz } from "../../filter/response.js";

/** The picture over the contents: the gain of an elliptic bandpass filter, in dB. */
export function coverPicture(): string {
  const { f, db } = freqz(ellip(6, 2, 40, [0.36, 0.64]), 4000);
  const curve = polyline(f.map((x, i): Point => [760 * x, 4 - 2.2 * Math.max(db[i], -70)]));
  const fade = `<linearGradient id="fade" x2="0" y2="1"><stop stop-color="${PALETTE.blue}" stop-opacity=".28"/><stop offset="1" stop-color="${PALETTE.blue}" stop-opacity="0"/></linearGradient>`;
  const shapes = `<path d="${curve}V160H0z" fill="url(#fade)"/><path d="${curve}" fill="none" stroke="${PALETTE.blue}" stroke-width="1.6" stroke-linejoin="round"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 150">${fade}${shapes}</svg>`;
}
