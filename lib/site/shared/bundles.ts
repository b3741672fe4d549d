import type { PlotlyFigure } from "../../display/plotly.js";

/** The smallest of Plotly's bundles that can draw the figure, if any can. */
export function bundleFor({ data }: PlotlyFigure): string | undefined {
  const has = (...types: string[]): boolean => data.some(({ type }) => types.includes(String(type)));
  if (data.every(({ type = "scatter" }) => type === "scatter" || type === "bar")) return "plotly-lines.js";
  if (!has("surface", "scatter3d", "mesh3d")) return "plotly-2d.js";
  return has("heatmap", "bar") ? undefined : "plotly-3d.js";
}
