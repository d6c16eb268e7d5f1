/** Triggers and properties count in pixels, which a terminal does not tell. */
export const CELL_PIXELS = { width: 8, height: 16 };
