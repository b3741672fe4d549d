import type { Field } from "./panel.js";

const HEAT = ["#141a3c", "#33408c", "#2a7bab", "#2fb09b", "#9ed45f", "#fdf0a0"];
const GREYS = ["#000000", "#ffffff"];

/** Evenly spaced colours whose lightness rises steadily, so that the order survives printing and colour blindness. */
export function colorStops(field: Field): readonly string[] {
  return field.kind === "image" ? GREYS : HEAT;
}

/** Red, green and blue at `fraction` of the way through the stops. */
export function colorAt(stops: readonly string[], fraction: number): number[] {
  const position = fraction * (stops.length - 1);
  const index = Math.min(Math.floor(position), stops.length - 2);
  return [1, 3, 5].map((digit) => {
    const [from, to] = [stops[index], stops[index + 1]].map((hex) => Number.parseInt(hex.slice(digit, digit + 2), 16));
    return Math.round(from + (to - from) * (position - index));
  });
}
