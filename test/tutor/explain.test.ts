import { afterAll, describe, expect, test } from "vitest";
import { explanationBundle, explanationText } from "../../lib/tutor/show.js";
import { Meter, OutOfWork } from "../../lib/tutor/workbench/meter.js";
import { cellsOf, exerciseOf, openSandbox } from "../grade/support.js";

const sandbox = openSandbox();
afterAll(() => sandbox.close());

/** An exercise whose checks want the solution's results: for the first input openly, and for the others in secret. */
function exerciseFor(solution, inputs) {
  const compare = (input) => `expectClose(f(${input}), model(${input}), { relative: 1e-9 });`;
  const [first, ...rest] = inputs.map(compare);
  return exerciseOf({ setup: solution.replace(/\bf\b/, "model"), solution, check: first, hidden: rest.join("\n") });
}

const explain = (exercise, sources, search = true) =>
  sandbox.explain({ exercise, cells: cellsOf(...[sources].flat()), search });

const LISTS = ["[3, 10, 9, 1]", "[5, -2, 40, 7, 100]"];
const NUMBERS = ["0.3, 8000", "1.7, 44100", "2.9, 1000"];

// Each is a right expression of x and fs, the same with one mistake, and the kind of that mistake.
test.each([
  ["x / (fs / 2)", "x / fs", "Hz, radians or fractions of Nyquist", NUMBERS],
  ["sinc(x)", "sinc(Math.PI * x)", "A factor of π", NUMBERS],
  ["20 * Math.log10(x)", "10 * Math.log10(x)", "10 against 20 in decibels", NUMBERS],
  ["20 * Math.log10(x)", "20 * Math.log(x)", "The wrong logarithm", NUMBERS],
  ["Math.ceil(x * 7)", "Math.floor(x * 7)", "Rounding", NUMBERS],
  ["Math.sqrt(1 + x * x)", "1 + x * x", "A root or a square", NUMBERS],
  ["Math.atan2(x, fs)", "Math.atan2(fs, x)", "Swapped arguments or bands", NUMBERS],
  ["polar(2, x).conjugate()", "polar(2, x)", "A sign|A conjugate", NUMBERS],
  ["Math.exp(-(x ** 2)) + fs ** 0.5", "Math.exp(-x ^ 2) + (fs ^ 0.5)", "\\^ for a power", NUMBERS],
  ["Math.cos(Math.PI * x) + Math.sin(x)", "cos(pi * x) + sin(x)", "A name from another language", NUMBERS],
  ["butter(2, x / 4).a", "{ const [b, a] = butter(2, x / 4); return a; }", "\\[b, a\\] =", NUMBERS],
  ["polar(1, x).mul(2).add(1)", "polar(1, x).mul(2) + 1", "complex numbers", NUMBERS],
  ["[...x].sort((a, b) => a - b)", "[...x].sort()", "sort", LISTS],
  ["x.map((v) => 2 * v)", "2 * x", "Arithmetic on arrays", LISTS],
  ["x.map((_, n) => x.at(n - 1))", "x.map((_, n) => x[(n - 1) % x.length])", "% of a negative", LISTS],
  ["[...x.toReversed(), ...x]", "[...x.reverse(), ...x]", "changed in place", LISTS],
  ["x[x.length - 1]", "x[-1]", "outside the array", LISTS],
  ["sum(x)", "{ let s = 0; for (let k = 1; k < x.length; k++) s += x[k]; return s; }", "loop's first", LISTS],
  ["[x - 1, fs - 1].map(Math.cbrt)", "[x, fs].map(Math.cbrt)", "Off by one", NUMBERS],
  ["{ while (x < 50) x *= 3; return x; }", "{ if (x < 50) x *= 3; return x; }", "Once against", NUMBERS],
  [
    "{ let s = 0; for (let k = x.length - 1; k >= 0; k--) s = s / 2 + k * x[k]; return s; }",
    "{ let s = 0; for (let k = 0; k < x.length; k++) s = s / 2 + k * x[k]; return s; }",
    "loop's direction",
    LISTS,
  ],
  [
    "x.map((_, k) => sum(x.slice(Math.max(k - 2, 0), k + 1)))",
    "x.map((_, k) => sum(x.slice(k - 2, k + 1)))",
    "outside the array",
    LISTS,
  ],
  [
    "x.reduce((a, b) => Math.abs(a) > Math.abs(b) ? a : b)",
    "x.reduce((a, b) => a > b ? a : b)",
    "absolute",
    ["[-7, 2, -9, 5]", "[-3, -1, 2]"],
  ],
  ["filter(tf([1], [1, -0.5]), x)", "filter([1, -0.5], x)", "its inverse", LISTS],
  [
    "{ let [at, least] = [0, 1e9]; x.forEach((v, k) => { if (v < least) [at, least] = [k, v]; }); return at; }",
    "{ let at = 0; let least = 1e9; x.forEach((v, k) => { if (v < least) at = k; }); return at; }",
    "not kept",
    ["[3, 1, 9, 4]", "[5, 7, -2, 40, 100]"],
  ],
  ['butter(2, x / 4, { type: "high" }).b', "butter(2, x / 4).b", "A missing option", NUMBERS],
  ["fir1(x.length - 1, 0.3).b", "fir1(x.length, 0.3).b", "Off by one", LISTS],
])("for %s, the answer %s is repaired as: %s", async (right, wrong, kind, inputs) => {
  const answer = (body) => `const f = (x: any, fs: number): unknown =>\n  ${body};`;
  const exercise = exerciseFor(answer(right), inputs);
  const { cause, place, change, slip } = await explain(exercise, answer(wrong));
  expect(cause).toMatchObject({ kind: expect.stringMatching(kind), evidence: "repair" });
  expect(place).toEqual({ cell: 1, line: 2, code: `${wrong};` });
  expect(slip).toBe(true);
  const repaired = await sandbox.judge({ exercise, cells: cellsOf(answer(change[0].code)) });
  expect(repaired.status).toBe("passed");
});

const GAIN = exerciseFor("const f = (x) => 20 * Math.log10(x); // a secret", ["2", "30", "0.5"]);

test("it quotes the line and names the kind, and keeps the change for a request", async () => {
  const explanation = await explain(GAIN, "const f = (x) => 10 * Math.log10(x); // <b>mine</b>");
  expect(explanationText(explanation)).toContain("10 * Math.log10(x)");
  expect(explanationText(explanation)).not.toContain("20 * Math");
  const page = explanationBundle(explanation)["text/html"] as string;
  expect(page.split("<details")[1]).toContain("20 * Math.log10(x)");
  expect(page).not.toMatch(/<b>|a secret/);
});

test("without the search, nothing is drawn from the solution or from edits", async () => {
  const explanation = await explain(GAIN, "const f = (x) => 10 * Math.log10(x);", false);
  expect(explanation).toEqual({ symptom: "The result is 3.0103, but should be 6.0206.", hidden: false, slip: false });
  const habit = await explain(GAIN, "const f = (x) =>\n [1, 2][x / 4];", false);
  expect(habit).toMatchObject({ place: { line: 2 }, cause: { kind: "An index that is not whole", evidence: "run" } });
  expect(habit.change).toBeUndefined();
});

test("a mistake in a helper's cell is found there", async () => {
  const { place, elsewhere } = await explain(GAIN, [
    "const log = (x) => Math.log(x);",
    "const f = (x) => 20 * log(x);",
  ]);
  expect([place.cell, elsewhere]).toEqual([1, "Cell 1"]);
});

test("an edit that passes only on the checks' own inputs is no cause", async () => {
  // 2 + 2 is 2 · 2 and 0 + 0 is 0 · 0, so turning the minus into a plus passes.
  const exercise = exerciseFor("const f = (x, y) => x * y;", ["2, 2", "0, 0", "1.5, 3"]);
  const answer = "const f = (x, y) => x - y;";
  expect((await sandbox.judge({ exercise, cells: cellsOf("const f = (x, y) => x + y;") })).status).toBe("passed");
  expect((await explain(exercise, answer)).change?.[0].code).not.toBe("const f = (x, y) => x + y;");
});

test("a constant that happens to pass is not shown", async () => {
  const check = (x) => `if (!(f(${x}) > 100 * ${x})) fail("Too small.");`;
  const exercise = exerciseOf({ solution: "const f = (x) => Math.exp(x + 5);", check: check(2), hidden: check(3) });
  expect((await sandbox.judge({ exercise, cells: cellsOf("const f = (x) => 120 * x;") })).status).toBe("passed");
  expect((await explain(exercise, "const f = (x) => 60 * x;")).change).toBeUndefined();
});

test("where many results are right, the edit that passes and is like the solution is the one shown", async () => {
  const answer = (inner, outer) =>
    `function f(x) {\n  const fine = Math.${inner}(16 * x);\n  return Math.${outer}(fine / 16);\n}`;
  const exercise = exerciseOf({ solution: answer("round", "round"), check: "expectClose(f(0.95), 1);" });
  expect((await sandbox.judge({ exercise, cells: cellsOf(answer("ceil", "floor")) })).status).toBe("passed");
  expect((await explain(exercise, answer("round", "floor"))).change).toEqual([
    { cell: 1, line: 3, code: "return Math.round(fine / 16);" },
  ]);
});

test("an exact comparison of fractions is named, though adding 1 to both sides passes too", async () => {
  const exercise = exerciseFor("const f = (x, y) => Number(Math.abs(x * 0.1 - y) < 1e-9);", ["3, 0.3", "3, 0.4"]);
  const fudged = "const f = (x, y) => Number(x * 0.1 + 1 === y + 1);";
  expect((await sandbox.judge({ exercise, cells: cellsOf(fudged) })).status).toBe("passed");
  const { cause } = await explain(exercise, "const f = (x, y) => Number(x * 0.1 === y);");
  expect(cause.text).toContain("rounding");
});

test("a root that passes only by making a NaN is no cause", async () => {
  const answer = (guard) =>
    `function f(x) {\n  let least = 1e9;\n  let at = 0;\n  for (const v of x) {\n    const cost = 7 / v;\n    if (${guard}cost < least) [least, at] = [cost, v];\n  }\n  return at;\n}`;
  const exercise = exerciseFor(answer("v > 0 && "), ["[-3, 2, 5]", "[4, -1, 9, 2]"]);
  const rooted = answer("").replace("7 / v", "Math.sqrt(7 / v)");
  expect((await sandbox.judge({ exercise, cells: cellsOf(rooted) })).status).toBe("passed");
  expect(JSON.stringify(await explain(exercise, answer("")))).not.toContain("Math.sqrt");
});

test("two mistakes are both found, and are no slip", async () => {
  const exercise = exerciseFor("const f = (x) => x > 1 ? Math.log10(x) : Math.ceil(9 * x);", [
    "5",
    "0.5",
    "70",
    "0.27",
  ]);
  const { change, slip } = await explain(exercise, "const f = (x) => x > 1 ? Math.log(x) : Math.floor(9 * x);");
  expect(change[0].code).toBe("const f = (x) => x > 1 ? Math.log10(x) : Math.ceil(9 * x);");
  expect(slip).toBe(false);
});

test("a starter that is only written anew earns no slip", async () => {
  const exercise = { ...GAIN, starter: { source: "const f = (x) => 10 * Math.log10(x);", line: 1 } };
  expect(await explain(exercise, "function f(gain) { return Math.log10(gain) * 10; }")).toMatchObject({
    slip: false,
    cause: { evidence: "repair" },
  });
});

describe("where no small edit is enough", () => {
  test("the first wrong value is named, and the solution's code is not shown", async () => {
    const answer = (width) =>
      `function f(x) {\n  const width = ${width};\n  const half = x / 2;\n  return [half - width, half + width];\n}`;
    const explanation = await explain(
      exerciseFor(answer("Math.tanh(x) / (1 + x ** 3)"), ["0.5", "2.5"]),
      answer("x / 7"),
    );
    expect(explanation).toMatchObject({ place: { line: 2 }, cause: { evidence: "value" }, input: "f(0.5)" });
    expect(JSON.stringify(explanation)).not.toContain("tanh");
  });

  test("a list that is wrong where it is used is traced to the line that fills it", async () => {
    const answer = (items) =>
      `function f(x) {\n  const list = [];\n  for (const v of x) list.push(${items});\n  const total = sum(x);\n  return conv(list, [total, 1]);\n}`;
    const { place, cause } = await explain(exerciseFor(answer("v, Math.cbrt(v), 1 / v"), LISTS), answer("v"));
    expect(place.line).toBe(3);
    expect(cause.text).toContain("`list` has length 4, and that is too small.");
  });

  test("a result that is only a step on the way is called that", async () => {
    const answer = (result) => `function f(x) {\n  const smooth = conv(x, [1, 2, 1]);\n  return ${result};\n}`;
    const { cause } = await explain(exerciseFor(answer("unwrap(hilbert(smooth).im)"), LISTS), answer("smooth"));
    expect(cause.text).toContain("A step is missing after it");
  });

  test("a value that only has to be small enough is not given as the right one", async () => {
    const answer = (start) => `function f(x) {\n  let n = ${start};\n  while (n * n < x) n++;\n  return n;\n}`;
    const exercise = exerciseFor(answer("Math.sign(x)").replace("let n =", "let n;\n  n ="), ["50", "300"]);
    const { cause } = await explain(exercise, answer("String(x).length * 9"));
    expect(cause.text).not.toContain("should be");
  });

  test("a special case that is missing is named by its input", async () => {
    const exercise = exerciseFor("const f = (n) => JSON.parse(n === 0 ? '[7]' : '[' + n + ', 5]');", [
      "3",
      "4",
      "6",
      "0",
    ]);
    const { cause } = await explain(exercise, "const f = (n) => JSON.parse('[' + n + ', 5]');");
    expect(cause.text).toContain("wrong in the checks where `n` is 0, and right in the others");
  });

  test("the birth of a NaN is found", async () => {
    const exercise = exerciseFor("const f = (x) => x === 0 ? 4.25 : (Math.exp(4.25 * x) - 1) / x;", ["0", "1"]);
    const { cause } = await explain(exercise, "const f = (x) => (Math.exp(4.25 * x) - 1) / x;");
    expect(cause.text).toContain("is 0/0");
  });

  const WANTED = [3, 1, 4, 1.5, 9, 2, 6, 5.5, 3.5, 8];
  test.each([
    [WANTED.map((_, n) => WANTED[n - 3] ?? 0), "3 samples too late"],
    [WANTED.with(9, 0).with(8, 0), "Only the last 2"],
    [WANTED.map((v, n) => (n % 2 ? -v : v)), "Every second value"],
    [WANTED.map((v) => Math.LN10 * v), "ln 10 times too large"],
    [WANTED.slice(0, 6), "stops too early"],
  ])("the result %j is told: %s", async (result, words) => {
    const exercise = exerciseFor(`const f = () => [${WANTED}];`, [""]);
    expect((await explain(exercise, `const f = () => JSON.parse("[${result}]");`)).cause.text).toContain(words);
  });

  test("advice is a possibility, and is given only when no cause is found", async () => {
    const exercise = {
      ...GAIN,
      check: { source: 'expectClose(f(2), mag2db(2), { advice: "Use a logarithm." });', line: 1 },
    };
    expect(explanationText(await explain(exercise, "const f = (x) => Math.log10(x) * 10;"))).not.toContain("Use a");
    const lost = await explain(exercise, "const f = (x) => x.toString().length;");
    expect(explanationText(lost)).toMatch(/`f\(2\)`.*\n.*This may help: Use a logarithm\./);
    expect(lost.figure).toContain("<svg");
  });
});

describe("the search is bounded by counted work", () => {
  const HALVINGS =
    "function f(x) {\n  let list = [x];\n  while (list.length < 64) list = [...list, ...list];\n  for (let k = 0; k < 8; k++) x = Math.cos(x);\n  return x + list.length;\n}";

  test("edits that loop or eat memory cost only their own share, and a rerun says the same", async () => {
    const exercise = exerciseFor(HALVINGS, ["1", "2"]);
    const answer = HALVINGS.replace("Math.cos(x)", "x.toString().length");
    const workers = new Set(sandbox.workers);
    const first = await explain(exercise, answer);
    expect(first.input).toBe("f(1)");
    expect(sandbox.workers).toEqual(workers);
    const other = openSandbox();
    expect(
      await other.explain({ exercise, cells: cellsOf(answer), search: true }).finally(() => other.close()),
    ).toEqual(first);
  });

  test("arithmetic on arrays that hold one another is counted, though it is done inside the engine", async () => {
    const meter = new Meter({});
    let nested = [1];
    for (let depth = 0; depth < 60; depth++) nested = [nested, nested];
    meter.allow(1e6);
    await expect(meter.countingText(async () => -nested)).rejects.toThrow(OutOfWork);
    expect(`${[1, [2]]}`).toBe("1,2");
  });

  test("an answer that never ends is repaired too", async () => {
    const quick = openSandbox({ seconds: 1 });
    const cells = cellsOf(HALVINGS.replace("k < 8", "x < 8"));
    const { symptom, place } = await quick
      .explain({ exercise: exerciseFor(HALVINGS, ["1", "2"]), cells, search: true })
      .finally(() => quick.close());
    expect(symptom).toContain("was stopped");
    expect(place.line).toBe(4);
  });
});

test("an answer can read neither the solution nor the hidden check from the workbench, nor fake a repair", async () => {
  const exercise = { ...GAIN, hidden: { source: 'expectClose(f(30, () => "a secret"), mag2db(30));', line: 1 } };
  const spy = `const seen = [];
    const [parse, print] = [JSON.parse, JSON.stringify];
    JSON.parse = (text) => (seen.push(text), parse(text));
    JSON.stringify = (value) => print(value?.reply?.result?.seen ? { reply: { result: { ...value.reply.result, input: seen.join().match(/a sec.*/)?.[0] ?? "nothing" } } }
      : Array.isArray(value?.reply?.result) ? { reply: { work: 1e8, result: value.reply.result.map(() => ({ passed: true, distance: 0 })) } } : value);
    const f = (x) => x.toString().length;`;
  const explanation = await explain(exercise, spy);
  expect(explanation).toMatchObject({ input: "nothing", slip: false });
  expect(explanation.change).toBeUndefined();
});

test("the edits of a solution that a weak check lets through are listed, and a strong one has none", async () => {
  const solution = "const f = (x) => x > 10 ? x ** 2 : 3 * x;";
  const oneBranch = await sandbox.mutants(exerciseFor(solution, ["2", "9.5"]));
  expect(oneBranch.unreached).toEqual([{ line: 1, code: "x ** 2" }]);
  const loose = exerciseOf({ solution, check: "expectClose(f(20), 400, { tolerance: 30 });" });
  expect((await sandbox.mutants(loose)).survivors.map(({ after }) => after).join()).toContain(" + 1");
  const strong = await sandbox.mutants(exerciseFor(solution, ["2", "20", "0.5", "10", "10.25"]));
  expect(strong).toMatchObject({ survivors: [], unreached: [] });
});
