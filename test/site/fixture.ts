import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A lesson with one of everything that a page can do. Tildes stand for backticks. */
export const TOUR = `---
part: Tests
summary: One of <everything>.
---

# A tour

Twice $x$ is $2x$, and <script>alert(1)</script> is only text. A zeugma is a word to search for.

~~~ts
const height = 3;
~~~

~~~ts
plotLines({ y: [0, height] }, { title: "A <b>line</b>", xLabel: "n", yLabel: "y" })
~~~

~~~ts
const height = 100;
console.log("redeclared", height);
~~~

## Exercises

::: exercise double points=2 forbid=conv
### Double it

Write \`double\`.

~~~ts setup
const factor = 2;
~~~

~~~ts starter
function double(x: number): number {
  return todo();
}
~~~

~~~ts solution
function double(x: number): number {
  return factor * x; // the secret solution
}
~~~

~~~ts check
expectClose(double(3), 6, { what: "double(3)", mistakes: { "That is the square.": 9 } });
~~~

~~~ts hidden
expectClose(double(-40713), -81426, { what: "double(-40713)" });
~~~

~~~hint
Think of a product.
~~~

~~~hint
Use the factor.
~~~

~~~ts wrong "the square"
const double = (x: number) => x * x; // a known mistake
~~~
:::

::: exercise halve points=3
### Halve it

Write \`halve\`.

~~~ts starter
const halve = (x: number): number => todo();
~~~

~~~ts solution
const halve = (x: number): number => x / 2;
~~~

~~~ts check
expectClose(halve(3), 1.5, { what: "halve(3)" });
~~~
:::

::: question why points=1
### Why?

Say why.

~~~answer
The secret reason.
~~~
:::

## Explorers

~~~ts
explore(
  { title: "A notch", controls: { roots: { zeros: [polar(1, Math.PI / 2)], poles: [0.5] }, scale: { choices: ["linear", "dB"] } } },
  ({ roots, scale }) => plotMagnitude(zpk(roots.zeros, roots.poles, 1), { scale }),
)
~~~

~~~ts
const bytes = ownFile("mine.wav");
const sound = bytes ? readWav(bytes).samples : sineWave(800, 440, { fs: 8000 });
display(audio(sound, 8000), showTable([{ samples: sound.length }]), butter(2, 0.5));
~~~

~~~ts
plotSurface([[0, 1, 0], [1, 2, 1]], { title: "A roof", xLabel: "x", yLabel: "y", zLabel: "z" })
~~~
`.replaceAll("~~~", "```");

/** A new folder that holds the tour, as 01-tour.md. */
export function tourFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "passband tour é-"));
  writeFileSync(join(folder, "01-tour.md"), TOUR);
  return folder;
}
