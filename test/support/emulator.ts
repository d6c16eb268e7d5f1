import xterm from "@xterm/headless";

/** A terminal that is not on any screen, to see what our bytes do to one. */
export class Emulator {
  readonly terminal;

  constructor(width = 80, height = 24) {
    this.terminal = new xterm.Terminal({ cols: width, rows: height, allowProposedApi: true });
  }

  write(bytes: string) {
    return new Promise<void>((resolve) => this.terminal.write(bytes, resolve));
  }

  lines() {
    const { active } = this.terminal.buffer;
    return Array.from({ length: this.terminal.rows }, (_, row) =>
      (active.getLine(active.baseY + row)?.translateToString() ?? "").trimEnd(),
    );
  }

  get text() {
    return this.lines().join("\n");
  }

  get cursor() {
    const { cursorY, cursorX } = this.terminal.buffer.active;
    return { row: cursorY, column: cursorX };
  }
}
