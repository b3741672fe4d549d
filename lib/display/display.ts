import { DISPLAY, isDisplayable } from "./bundle.js";

/** Whatever runs the cells puts a function `(value: unknown) => void` on `globalThis` under this key. */
export const DISPLAY_SINK: unique symbol = Symbol.for("passband.display");

export type SinkHolder = { [DISPLAY_SINK]?: (value: unknown) => void };

/**
 * Shows values now, without waiting for the end of the cell. Outside a notebook it prints their text.
 *
 * @example display("halfway there")
 */
export function display(...values: unknown[]): void {
  const sink = (globalThis as SinkHolder)[DISPLAY_SINK];
  for (const value of values) {
    if (sink) sink(value);
    else console.log(isDisplayable(value) ? value[DISPLAY]()["text/plain"] : value);
  }
}
