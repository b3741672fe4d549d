/** A small lesson with one of everything. Tildes stand for backticks. */
export const SAMPLE = `---
format: 1
part: Tests
summary: A sample.
needs: [01-first-filter]
---

# Doubling

Twice $x$ is $2x$; see [the tour](01-first-filter.md).

~~~ts
const three = 3;
console.log("so far", [three]);
three * 2
~~~

::: exercise double points=2 forbid=conv,fft source=isen-ex-1.1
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
expectClose(double(-407), -814, { what: "double(-407)" });
~~~

~~~hint
Multiply.
~~~

~~~ts wrong "the square"
const double = (x: number) => x * x;
~~~
:::

## Afterwards

::: question why points=3
### Why?

Say why.

~~~answer
The secret reason.
~~~
:::
`.replaceAll("~~~", "```");
