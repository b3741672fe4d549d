// The learner's cells as one plain function. An edit of it needs no parsing, so it costs a tenth of a compiled cell.
import { METER, RIGHT_VALUE, type Script, SIZED, WATCH } from "../workbench/orders.js";

/** Each cell is a block inside the one before, so it sees the earlier names and may declare them again. */
export function scriptOf(
  cells: readonly string[],
  answerNames: readonly string[],
  isKnown: (name: string) => boolean,
): Script {
  const opening = cells.slice(0, -1).map((cell) => `{${cell}\n;`);
  const body = `${opening.join("")}{$offer(() => [${answerNames}]);${cells.at(-1)}\n${"}".repeat(cells.length)}`;
  const words = new Set(body.match(/[A-Za-z_$][\w$]*/g));
  const names = [...words].filter((word) => [METER, SIZED, WATCH, RIGHT_VALUE].includes(word) || isKnown(word));
  // The brackets around a function tell V8 to compile it at once, and not to read it twice.
  return { names, code: `(function (${names}) { return (async function ($offer) { "use strict"; ${body} }); })` };
}
