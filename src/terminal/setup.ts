// Reads an application's terminal settings, and sets up a desktop on a terminal.
import { resolve } from "node:path";
import type { Configuration } from "../config/configuration.js";
import { EDITOR_SETTINGS } from "../config/settings/editor.js";
import { TERMINAL_SETTINGS } from "../config/settings/terminal.js";
import { Desktop } from "../editor/desktop.js";
import { Screen } from "../editor/screen.js";
import { readTheme, type Theme } from "../editor/theme.js";
import { videoSettings } from "../editor/video-settings.js";
import { FaultList, formatPosition } from "../text/fault.js";
import { Keymaps } from "./keymaps.js";
import { readSection } from "./settings.js";
import { readShortcuts } from "./shortcuts.js";
import { Terminal, type TerminalLine, type TerminalOptions } from "./terminal.js";

/** A paste is held whole and handled at one go, while the other users of a server wait. */
const MAX_RESTRICTED_PASTE_BYTES = 1_100_000;

export interface TerminalDesktop {
  readonly terminal: Terminal;
  readonly screen: Screen;
  /** The host to give the session. */
  readonly desktop: Desktop;
}

/** An application's terminal settings, which are read once and shared by its sessions. */
export class TerminalSetup {
  readonly faults = new FaultList();
  private readonly theme: Theme;
  private readonly options: TerminalOptions;

  constructor(private readonly configuration: Configuration) {
    const setting = readSection(TERMINAL_SETTINGS, configuration, this.faults);
    readSection(EDITOR_SETTINGS, configuration, this.faults);
    this.theme = this.readTheme();
    this.options = {
      keymaps: new Keymaps(configuration),
      shortcuts: readShortcuts(configuration, this.faults),
      swapsProfiles: configuration.isOn("$SWAP_GOLD_PROFILES"),
      keepsLineBreak: configuration.isOn("$UNIFIELD_NO_CR_KTT"),
      usesMouse: setting("mouse") === "on",
      usesKeypad: setting("keypad") === "on",
      isSilent: !configuration.isOn("upi/sound"),
      escapeMilliseconds: Number(setting("escape")),
    };
  }

  /** `restricted` is for a user who may reach nothing but the application. */
  open(line: TerminalLine, { restricted = false }: { restricted?: boolean } = {}): TerminalDesktop {
    const { configuration } = this;
    const named = configuration.value("$FILEBOX_FOLDER");
    const folder = named ? resolve(configuration.directory, named) : undefined;
    const allows = configuration.value("$REMOTE_FUNCTIONS").toUpperCase().match(/\w+/g) ?? [];
    const maxPasteBytes = restricted ? MAX_RESTRICTED_PASTE_BYTES : undefined;
    const terminal = new Terminal(line, { ...this.options, maxPasteBytes });
    const screen = new Screen(
      terminal,
      this.theme,
      restricted ? { confinement: { folder, allows } } : {},
    );
    for (const { position, message } of this.faults.all)
      screen.recentMessages.push(`${formatPosition(position)}: ${message}`);
    return { terminal, screen, desktop: new Desktop(screen) };
  }

  private readTheme(): Theme {
    const theme = readTheme(this.configuration.initializationIn("COLOURS"), this.faults);
    if (!this.configuration.setting("$PROFILE_VIDEO")) return theme;
    const plain = { bold: false, inverse: false, underline: false };
    const video = videoSettings(this.configuration).whole("$PROFILE_VIDEO");
    return { ...theme, profile: { ...theme.profile, ...plain, ...video } };
  }
}
