import type { Grid, Size } from "./grid.js";

/** Where the editor's screens go. */
export interface Display {
  readonly size: Size;
  show(grid: Grid): void;
  /** Sounds with the next screen. */
  beep(): void;
  /** Makes the next screen be drawn whole, in case something else wrote on the device. */
  invalidate(): void;
}
