import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DISPLAY } from "../../lib/display/bundle.js";
import { plotHeatmap, plotImage, plotLines, plotSurface, showTable, stack } from "../../lib/display/index.js";
import { fitToWidth } from "../../lib/display/plotly.js";
import { ticks } from "../../lib/display/scale.js";
import { toBase64 } from "../../lib/display/text.js";

const trace = (figure, i = 0) => figure.toPlotly().data[i];
const wave = (count, cycles) => Array.from({ length: count }, (_, n) => Math.sin((2 * Math.PI * cycles * n) / count));

test("on a page, a panel drawn to scale is no taller than its width allows", () => {
  const figure = plotLines({ y: [0, 1] }, { equal: true, xRange: [0, 2], yRange: [0, 1] }).toPlotly();
  const { height, margin } = fitToWidth({ ...figure, layout: { ...figure.layout, width: 384 } }, 384).layout;
  expect(height - margin.t - margin.b).toBe((384 - margin.l - margin.r) / 2);
});

describe("plotLines", () => {
  test("a figure of nothing but NaN says so", () => {
    const notes = (y) =>
      plotLines({ y })
        .toPlotly()
        .layout.annotations.map(({ text }) => text);
    expect(notes([NaN, NaN])).toEqual(["Nothing to draw: no value is a number."]);
    expect(notes([NaN, 1])).toEqual([]);
  });

  test("a bundle holds Plotly JSON, an SVG and words, and no PNG", () => {
    const bundle = plotLines({ y: [1, 2] }, { title: "Rise", xLabel: "n", yLabel: "y" })[DISPLAY]();
    expect(Object.keys(bundle)).toEqual(["application/vnd.plotly.v1+json", "image/svg+xml", "text/plain"]);
    expect(bundle["text/plain"]).toBe("Figure: Rise. y against n");
    expect(JSON.parse(JSON.stringify(bundle))).toEqual(bundle);
  });

  test("a million samples make a small figure that keeps a single spike and a single dip", () => {
    const y = Float64Array.from(wave(1e6, 3000));
    [y[123_457], y[876_543]] = [9, -7];
    const figure = plotLines({ y });
    expect([Math.max(...trace(figure).y), Math.min(...trace(figure).y)]).toEqual([9, -7]);
    expect(JSON.stringify(figure[DISPLAY]()).length).toBeLessThan(30_000);
  });

  test("a narrow xRange shows every sample in it, and fits the height to them", () => {
    const figure = plotLines({ y: Array.from({ length: 1e5 }, (_, n) => n) }, { xRange: [500, 600] });
    expect(trace(figure).y).toEqual(Array.from({ length: 101 }, (_, n) => 500 + n));
    expect(figure.toPlotly().layout.yaxis.range).toEqual([494, 606]);
  });

  test("roundoff in the data does not change a byte", () => {
    const y = wave(300, 2.3);
    expect(plotLines({ y: y.map((value) => value * (1 + 2e-15)) })[DISPLAY]()).toEqual(plotLines({ y })[DISPLAY]());
  });

  test("NaN and infinities leave gaps", () => {
    const figure = plotLines({ y: [1, 2, Number.NaN, 3, -Infinity, 4] });
    expect(trace(figure).y).toEqual([1, 2, null, 3, null, 4]);
    expect(/<path d='([^']*)' stroke='#2f7ed8'/.exec(figure.toSvg())?.[1].match(/M/g)).toHaveLength(3);
  });

  test("any numbers, in any style and on any axes, draw without a NaN", () => {
    const value = fc.oneof(fc.double(), fc.constantFrom(0, 1, Infinity, Number.NaN));
    const style = fc.constantFrom("line", "steps", "stems", "bars", "markers", "crosses");
    const property = fc.property(
      fc.array(fc.tuple(value, value)),
      style,
      fc.boolean(),
      fc.boolean(),
      (points, style, xLog, yLog) => {
        const figure = plotLines({ x: points.map(([x]) => x), y: points.map(([, y]) => y), style }, { xLog, yLog });
        expect(figure.toSvg()).not.toMatch(/NaN|Infinity|undefined/);
        const { xaxis, yaxis } = figure.toPlotly().layout;
        expect([...xaxis.range, ...yaxis.range].every(Number.isFinite)).toBe(true);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test("titles, labels and names stay text", () => {
    const text = '<a href="x">$1 & $2</a>';
    const figure = plotLines({ y: [1], name: text }, { title: text, xLabel: text, labels: [{ x: 0, y: 1, text }] });
    const { data, layout } = stack(text, figure).toPlotly();
    const shown = [
      data[0].name,
      layout.title.text,
      layout.xaxis.title.text,
      ...layout.annotations.map((note) => note.text),
    ];
    for (const one of [...shown, figure.toSvg()]) expect(one).not.toMatch(/<a |\$| & /);
  });

  test.each([
    [() => plotLines({ x: [1, 2], y: [1] }), "x has 2 values but y has 1"],
    [() => plotLines({ y: [1] }, { xlabel: "n" }), '"xlabel" is not known'],
    [() => plotLines([1, 2, 3]), "a series must be an object"],
    [() => plotLines({ y: [{ re: 1, im: 0 }] }), "y[0] must be a real number"],
    [() => plotLines({ y: [1] }, { xLog: true, xRange: [0, 1] }), "two different positive numbers"],
    [() => stack([plotLines({ y: [1] })]), "stack(...list)"],
    [() => plotHeatmap([[1, 2], [3]]), "row 1 has 1 values"],
    [() => plotHeatmap([[1, 2, 3, 4]], { x: [1, 10, 100, 1000] }), "evenly spaced"],
  ])("mistake %# is named", (call, words) => expect(call).toThrow(words));
});

test("ticks are round numbers", () => {
  expect(ticks({ range: [-83, 4], log: false }, 5)).toEqual([-80, -60, -40, -20, 0]);
  expect(ticks({ range: [0, 0.3], log: false }, 3)).toEqual([0, 0.1, 0.2, 0.3]);
  expect(ticks({ range: [0.5, 2e4], log: true }, 5)).toEqual([1, 10, 100, 1000, 10_000]);
});

test("stacked panels do not overlap, and each has its own axes", () => {
  const { data, layout } = stack(plotLines({ y: [1] }), plotLines({ y: [2] })).toPlotly();
  expect(layout.yaxis2.domain[1]).toBeLessThan(layout.yaxis.domain[0]);
  expect(data[1].yaxis).toBe("y2");
});

describe("grids", () => {
  test("a reduced heatmap keeps its peak where it was", () => {
    const rows = Array.from({ length: 600 }, (_, i) =>
      Array.from({ length: 900 }, (_, j) => +(i === 150 && j === 600)),
    );
    const { x, y, z } = trace(plotHeatmap(rows));
    const i = z.findIndex((row) => row.includes(1));
    expect(Math.hypot(y[i] - 150, x[z[i].indexOf(1)] - 600)).toBeLessThan(5);
  });

  test("an image has its first row on top and a heatmap at the bottom, in a PNG that zlib reads", () => {
    const pixels = (figure) => {
      const png = Buffer.from(/base64,([^']*)/.exec(figure.toSvg())[1], "base64");
      const at = png.indexOf("IDAT");
      return [...inflateSync(png.subarray(at + 4, at + 4 + png.readUInt32BE(at - 4)))];
    };
    expect(pixels(plotImage([[0], [1]]))).toEqual([0, 0, 0, 127]);
    expect(pixels(plotHeatmap([[0], [1]]))).toEqual([0, 127, 0, 0]);
  });

  test("a surface has a facet for each cell in its static picture", () => {
    const figure = plotSurface([wave(4, 1), wave(4, 1), wave(4, 1)]);
    expect(figure.toSvg().match(/z' fill=/g)).toHaveLength(6);
    expect(trace(figure).type).toBe("surface");
  });
});

test("a table aligns numbers, keeps text as text, and says what it leaves out", () => {
  const bundle = showTable(
    [
      { name: "<b>", gain: 1 / 3 },
      { name: "x", gain: 20, stable: true },
    ],
    { digits: 2 },
  )[DISPLAY]();
  expect(bundle["text/plain"]).toBe("name  gain  stable\n<b>   0.33\nx       20  yes");
  expect(bundle["text/html"]).toContain("&lt;b&gt;");
  expect(String(showTable(Array(250).fill([1]), { columns: ["n"] }))).toContain("50 more rows");
});

test("base 64 agrees with Node's", () => {
  for (const length of [0, 1, 2, 3, 3071, 3072, 3073, 10_000]) {
    const bytes = new Uint8Array(length).map((_, i) => i * 77);
    expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString("base64"));
  }
});
