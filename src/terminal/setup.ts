// What an application's settings say of its terminals, and the putting of a desktop on one.
import { resolve } from "node:path";
import type { Configuration } from "../config/configuration.js";
import { Desktop } from "../editor/desktop.js";
import { Screen } from "../editor/screen.js";
import { readTheme, type Theme } from "../editor/theme.js";
import { FaultList, formatPosition } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { Keymaps } from "./keymaps.js";
import { readShortcuts } from "./shortcuts.js";
import { Terminal, type TerminalLine, type TerminalOptions } from "./terminal.js";

const SWITCH = { allowed: /^(on|off)$/i, expected: "on or off" };
/** The [terminal] section of usys.ini. */
const SETTINGS = {
  mouse: { ...SWITCH, byDefault: "on" },
  keypad: { ...SWITCH, byDefault: "on" },
  escape: { allowed: /^[1-9]\d{0,3}$/, expected: "a number of milliseconds", byDefault: "400" },
};
const VIDEO = { BRI: "bold", INV: "inverse", UND: "underline", BLI: "blink" } as const;

export interface TerminalDesktop {
  readonly terminal: Terminal;
  readonly screen: Screen;
  /** The host to give the session. */
  readonly desktop: Desktop;
}

/** Read once for an application, and shared by its sessions. */
export class TerminalSetup {
  readonly faults = new FaultList();
  private readonly theme: Theme;
  private readonly options: TerminalOptions;

  constructor(private readonly configuration: Configuration) {
    const settings = this.readSettings();
    this.theme = this.readTheme();
    this.options = {
      keymaps: new Keymaps(configuration),
      shortcuts: readShortcuts(configuration, this.faults),
      swapsProfiles: configuration.setting("$SWAP_GOLD_PROFILES") !== undefined,
      usesMouse: settings.mouse === "on",
      usesKeypad: settings.keypad === "on",
      escapeMilliseconds: Number(settings.escape),
    };
  }

  /** `restricted` is for a user who may reach nothing but the application. */
  open(line: TerminalLine, { restricted = false }: { restricted?: boolean } = {}): TerminalDesktop {
    const { configuration } = this;
    const named = configuration.setting("$FILEBOX_FOLDER")?.value;
    const folder = named ? resolve(configuration.directory, named) : undefined;
    const allows =
      configuration.setting("$REMOTE_FUNCTIONS")?.value.toUpperCase().match(/\w+/g) ?? [];
    const terminal = new Terminal(line, this.options);
    const screen = new Screen(
      terminal,
      this.theme,
      restricted ? { confinement: { folder, allows } } : {},
    );
    for (const { position, message } of this.faults.all)
      screen.recentMessages.push(`${formatPosition(position)}: ${message}`);
    return { terminal, screen, desktop: new Desktop(screen) };
  }

  private readSettings(): Record<string, string> {
    const rules = new Map(Object.entries(SETTINGS));
    const settings = Object.fromEntries([...rules].map(([name, rule]) => [name, rule.byDefault]));
    for (const { name, value, position } of this.configuration.initializationIn("TERMINAL")) {
      const rule = rules.get(name.toLowerCase());
      if (rule?.allowed.test(value)) settings[name.toLowerCase()] = value.toLowerCase();
      else if (rule)
        this.faults.warning(position, `${name} takes ${rule.expected}, not "${value}"`);
      else
        this.faults.warning(
          position,
          `there is no setting ${name}${didYouMean(name, [...rules.keys()])}`,
        );
    }
    return settings;
  }

  private readTheme(): Theme {
    const theme = readTheme(this.configuration.initializationIn("COLOURS"), this.faults);
    const video = this.configuration.setting("$PROFILE_VIDEO")?.value.toUpperCase();
    if (video === undefined) return theme;
    const attributes = Object.entries(VIDEO).map(([code, name]) => [name, video.includes(code)]);
    return { ...theme, profile: { ...theme.profile, ...Object.fromEntries(attributes) } };
  }
}
