// Lines on the operator's terminal that are redrawn in place. Loaded only when wanted, since ink is slow to load.
import { Box, render, Text, type Instance } from "ink";
import { createElement, type ReactElement } from "react";
import { printable } from "../values/gold.js";

export interface LiveLine {
  readonly text: string;
  readonly style?: "bold" | "dim";
}

export class LiveView {
  private readonly ink: Instance;

  constructor(stream: NodeJS.WriteStream) {
    this.ink = render(elementOf([]), { stdout: stream, exitOnCtrlC: false, patchConsole: false });
  }

  show(lines: readonly LiveLine[]): void {
    this.ink.rerender(elementOf(lines));
  }

  close(): void {
    this.show([]);
    this.ink.unmount();
  }
}

function elementOf(lines: readonly LiveLine[]): ReactElement {
  const texts = lines.map(({ text, style }, key) =>
    createElement(
      Text,
      { key, bold: style === "bold", dimColor: style === "dim", wrap: "truncate" },
      printable(text) || " ",
    ),
  );
  return createElement(Box, { flexDirection: "column" }, texts);
}
