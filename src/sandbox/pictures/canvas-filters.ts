/** Safari's has none. */
export const canvasHasFilters = "filter" in OffscreenCanvasRenderingContext2D.prototype;
