import { askHost } from "./main.js";
import { textToBytes } from "./wire.js";

/** Takes the place of the package `highs` in a realm, where the solver cannot read its WebAssembly from a file. */
export default function loadHighs(options?: object): unknown {
  const load = askHost("module", "highs") as (options: object) => unknown;
  return load({ ...options, wasmBinary: textToBytes(askHost("asset", "highs.wasm") as string) });
}
