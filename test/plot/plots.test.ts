import { describe, expect, test } from "vitest";
import { DISPLAY } from "../../lib/display/bundle.js";
import * as passband from "../../lib/index.js";

const { audio, butter, cheby1, ellip, plotMagnitude, plotPassband, plotPolesZeros, polar, sineWave, tf, zpk } =
  passband;
const spec = { pass: 0.3, stop: 0.4, ripple: 1, attenuation: 60 };
const panelOf = (figure) => figure.panels[0];

/** The first curve's value at the point nearest to `x`. */
function valueAt(figure, x, index = 0) {
  const trace = panelOf(figure).traces[index];
  const distances = trace.x.map((value) => Math.abs(value - x));
  return trace.y[distances.indexOf(Math.min(...distances))];
}

describe("magnitude", () => {
  test("a Butterworth filter is 3.01 dB down at its cutoff, in every unit of frequency", () => {
    const analog = butter(4, 2 * Math.PI * 1000, { analog: true });
    const cases = [
      [plotMagnitude(butter(4, 0.25)), 0.25, "×π"],
      [plotMagnitude(butter(4, 0.25), { fs: 8000 }), 1000, "Hz"],
      [plotMagnitude(analog, { xRange: [0, 4000 * Math.PI] }), 2000 * Math.PI, "rad/s"],
      [plotMagnitude({ analog, digital: butter(4, 0.25) }, { fs: 8000 }), 1000, "Hz"],
    ];
    for (const [figure, cutoff, unit] of cases) {
      expect(valueAt(figure, cutoff)).toBeCloseTo(-3.01, 2);
      expect(panelOf(figure).x.label).toContain(unit);
    }
  });

  test("the dB axis shows the lobes, and does not follow a null down", () => {
    expect(panelOf(plotMagnitude(butter(12, 0.2))).y.range[0]).toBeGreaterThan(-100);
    const [bottom] = panelOf(plotMagnitude(ellip(10, 1, 120, 0.3))).y.range;
    expect(bottom).toBeLessThan(-125);
    expect(bottom).toBeGreaterThan(-170);
  });

  test("a notch far narrower than a pixel is drawn to its depth", () => {
    const pair = (radius) => [polar(radius, 1), polar(radius, -1)];
    expect(Math.min(...panelOf(plotMagnitude(zpk(pair(1), pair(0.999999), 1))).traces[0].y)).toBeLessThan(-39);
  });

  test("the specification's limits hang from the filter's peak", () => {
    const [below, above, stop] = panelOf(plotMagnitude([5, 5], { spec })).boxes; // a peak of 20 dB
    expect([below.x, below.y[1], above.y[0], stop.x, stop.y[0]]).toEqual([[0, 0.3], 19, 20, [0.4, 1], -40]);
  });

  test("filters that meet a specification at different gains both keep out of its regions", () => {
    const one = cheby1(6, 1, 0.3);
    const { traces, boxes, y } = panelOf(
      plotPassband(
        {
          one,
          loud: tf(
            one.b.map((b) => 3 * b),
            one.a,
          ),
        },
        { spec },
      ),
    );
    for (const trace of traces) {
      const inBand = trace.y.filter((_, i) => trace.x[i] <= 0.3);
      expect(Math.min(...inBand)).toBeGreaterThanOrEqual(boxes[0].y[1]);
      expect(Math.max(...inBand)).toBeLessThanOrEqual(boxes[1].y[0]);
    }
    expect(y.label).toContain("over its peak");
  });

  test.each([
    [() => plotMagnitude(butter(2, 1, { analog: true }), { spec }), "analog: true"],
    [() => plotMagnitude([1, 1], { spec, fs: 8000 }), "edges in Hz"],
    [() => plotMagnitude({ b: [1], a: [1, 0.5] }), "tf(b, a)"],
    [() => plotMagnitude([butter(2, 0.5)]), "a name for the legend"],
    [() => plotPassband([1, 1], {}), "where the passband is"],
    [() => passband.plotStems(butter(2, 0.5)), "impz"],
    [() => audio([0, 1], 100), "browsers play rates"],
  ])("mistake %# is named", (call, words) => expect(call).toThrow(words));
});

test("three equal taps have an amplitude of 1 + 2cos ω and a delay of one sample", () => {
  const taps = [1, 1, 1];
  expect(valueAt(passband.plotAmplitude(taps), 1)).toBe(-1);
  expect(valueAt(passband.plotPhase(taps, { unit: "degrees" }), 0.5)).toBe(-90);
  expect(valueAt(passband.plotPhaseDelay(taps), 0.5)).toBe(1);
  expect(panelOf(passband.plotGroupDelay(taps)).y.range).toEqual([0, 2]);
});

test("coinciding roots are one mark with a count, and a far zero is noted but does not shrink the circle", () => {
  const { traces, labels, x, equal } = panelOf(plotPolesZeros(zpk([-1, -1, -1, 500], [0.5], 1)));
  expect(traces[1].x).toEqual([-1, 500]);
  expect(labels.map(({ text }) => text)).toEqual(["3", "3", "1 more out of view"]);
  expect(x.range[1]).toBeLessThan(1.5);
  expect(equal).toBe(true);
});

test("a tone stands at its frequency in a spectrum and in a spectrogram", () => {
  const tone = sineWave(8000, 1000, { fs: 8000, amplitude: 0.1 });
  expect(valueAt(passband.plotSpectrum(tone, { fs: 8000, xRange: [900, 1100] }), 1000)).toBeCloseTo(-20, 2);
  const { y, z } = passband.plotSpectrogram(tone, { fs: 8000, yRange: [500, 2000] }).toPlotly().data[0];
  const column = z.map((row) => row[3]);
  expect(y[column.indexOf(Math.max(...column))]).toBe(1000);
});

test("players share one scale, so a quieter sound stays quieter", () => {
  const peaks = (options) => {
    const html = audio({ loud: [0, 0.2], quiet: [0, 0.1] }, 8000, options)[DISPLAY]()["text/html"];
    return [...html.matchAll(/base64,([^"]*)/g)].map(
      ([, data]) => +(Buffer.from(data, "base64").readInt16LE(46) / 32768).toFixed(3),
    );
  };
  expect(peaks({})).toEqual([0.9, 0.45]);
  expect(peaks({ normalize: false })).toEqual([0.2, 0.1]);
});
