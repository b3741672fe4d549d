/** One value in several forms, keyed by MIME type. A front end shows the richest that it knows. */
export type MimeBundle = { "text/plain": string } & Record<string, unknown>;

/** The key of the method that makes a value showable. Deno's Jupyter kernel uses the same one. */
export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");

/** A value that a cell can show. */
export interface Displayable {
  [DISPLAY](): MimeBundle;
}

export function isDisplayable(value: unknown): value is Displayable {
  return typeof value === "object" && value !== null && typeof (value as Displayable)[DISPLAY] === "function";
}
