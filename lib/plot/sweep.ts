// Where no page can call an explorer's function, its figures are drawn ahead and put behind a Plotly slider.
import { Figure } from "../display/figure.js";
import { INK } from "../display/panel.js";
import type { PlotlyFigure } from "../display/plotly.js";
import { ticks } from "../display/scale.js";
import { escapeHtml } from "../display/text.js";
import { everyFew, thin } from "../display/thin.js";
import type { Widget } from "./controls.js";

type Stop = number | string | boolean;

const MOST_STOPS = 13;
const MOST_CHARACTERS = 150_000;
const POINTS = 360;
const SLIDER_ROOM = 80;

function stopsOf(widget: Widget): Stop[] {
  if (widget.kind === "toggle") return [false, true];
  if (widget.kind === "choice") return widget.choices.slice(0, MOST_STOPS);
  if (widget.kind !== "slider") return [];
  const { min, max, step, value } = widget;
  const count = Math.floor((max - min) / step + 1e-9) + 1;
  const round = ticks({ range: [min, max], log: false }, 8).map((tick) => Math.round((tick - min) / step));
  const places = count <= MOST_STOPS ? everyFew(count, count) : [0, ...round, count - 1];
  const stops = places.map((i) => Number((min + Math.min(i, count - 1) * step).toPrecision(12)));
  return [...new Set([...stops, value])].sort((a, b) => a - b);
}

function coarse({ title, panels }: Figure): PlotlyFigure {
  const thinned = panels.map((panel) => ({
    ...panel,
    traces: panel.traces.map((trace) => {
      const kept = thin(trace.x, trace.y, panel.x, POINTS);
      return { ...trace, x: kept.map((i) => trace.x[i]), y: kept.map((i) => trace.y[i]) };
    }),
  }));
  return new Figure(title, thinned).toPlotly();
}

/** A figure with a slider for `widget`, or undefined if its figures are too large or too unlike to share one. */
export function sweep(widget: Widget, draw: (stop: Stop) => Figure): PlotlyFigure | undefined {
  const frames = stopsOf(widget).flatMap((stop) => {
    try {
      return [{ stop, figure: coarse(draw(stop)) }];
    } catch {
      return []; // a setting at which no design exists is simply not offered
    }
  });
  const room = Math.floor((frames.length * MOST_CHARACTERS) / JSON.stringify(frames).length);
  const spread = everyFew(frames.length, room);
  const kept = frames.filter(({ stop }, i) => spread.includes(i) || stop === widget.value);
  const active = kept.findIndex(({ stop }) => stop === widget.value);
  const shapes = new Set(kept.map(({ figure }) => Object.keys(figure.layout).join()));
  if (room < 2 || active < 0 || shapes.size > 1) return undefined;

  const layouts = kept.map(({ figure: { layout } }): PlotlyFigure["layout"] => {
    const margin = layout.margin as { b: number };
    const height = (layout.height as number) + SLIDER_ROOM;
    return { ...layout, height, margin: { ...margin, b: margin.b + SLIDER_ROOM } };
  });
  const varying = Object.keys(layouts[0]).filter(
    (key) => key !== "meta" && new Set(layouts.map((layout) => JSON.stringify(layout[key]))).size > 1,
  );
  const owners = kept.flatMap(({ figure }, i) => figure.data.map(() => i));
  const steps = kept.map(({ stop }, i) => ({
    label: escapeHtml(String(stop)),
    method: "update",
    args: [
      { visible: owners.map((owner) => owner === i) },
      Object.fromEntries(varying.map((key) => [key, layouts[i][key]])),
    ],
  }));
  const unit = widget.kind === "slider" && widget.unit ? ` ${widget.unit}` : "";
  const currentvalue = { prefix: `${escapeHtml(widget.label)}: `, suffix: escapeHtml(unit) };
  // A label is centred on its stop, so a long last one needs room beyond the slider's end.
  const pad = { t: 44, r: Math.max(4 * String(kept[kept.length - 1].stop).length - 20, 0) };
  return {
    data: kept.flatMap(({ figure }, i) => figure.data.map((trace) => ({ ...trace, visible: i === active }))),
    layout: { ...layouts[active], sliders: [{ active, steps, currentvalue, pad, tickcolor: INK }] },
    config: kept[0].figure.config,
  };
}
