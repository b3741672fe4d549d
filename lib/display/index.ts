export type { Displayable, MimeBundle } from "./bundle.js";
export { display } from "./display.js";
export { type GridOptions, plotHeatmap, plotImage, plotSurface } from "./fields.js";
export { type Figure, stack } from "./figure.js";
export { type PlotOptions, plotLines, type Region, type Series } from "./lines.js";
export { ownFile } from "./own-file.js";
export type { Color, Label, SeriesStyle } from "./panel.js";
export type { PlotlyFigure } from "./plotly.js";
export { showTable, type TableOptions } from "./table.js";
