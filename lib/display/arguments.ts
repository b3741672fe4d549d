import type { Range } from "./panel.js";

export function reject(caller: string, message: string): never {
  throw new RangeError(`${caller}: ${message}`);
}

export function rejectUnknown(caller: string, what: string, object: unknown, known: readonly string[]): void {
  if (typeof object !== "object" || object === null || "length" in object) {
    reject(caller, `${what} must be an object such as { ${known[0]}: … }.`);
  }
  const stray = Object.keys(object).find((key) => !known.includes(key));
  if (stray !== undefined) reject(caller, `"${stray}" is not known in ${what}. Choose from ${known.join(", ")}.`);
}

/** NaN and infinities may be plotted, as gaps; anything that is not a number may not. */
export function numbersOf(caller: string, name: string, list: unknown): ArrayLike<number> & Iterable<number> {
  if (ArrayBuffer.isView(list)) return list as Float64Array;
  if (!Array.isArray(list)) reject(caller, `${name} must be an array of numbers, but is of type ${typeof list}.`);
  const bad = list.findIndex((value) => typeof value !== "number");
  if (bad >= 0) reject(caller, `${name}[${bad}] must be a real number, but is of type ${typeof list[bad]}.`);
  return list;
}

export function rangeOf(caller: string, name: string, range: readonly number[], log = false): Range {
  const valid = range?.length === 2 && range.every((end) => Number.isFinite(end) && (!log || end > 0));
  if (valid && range[0] !== range[1]) return [range[0], range[1]];
  return reject(caller, `${name} must be two different ${log ? "positive" : "finite"} numbers, but is [${range}].`);
}
