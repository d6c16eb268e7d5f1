// `run --record`: the script, and beside it the data that the run started from.
import { writeFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type { Configuration } from "../config/configuration.js";
import type { Display } from "../editor/display.js";
import { makeFolders } from "../text/folders.js";
import { formatMoment, ISO_FORMATS } from "../values/moment-format.js";
import { Moment } from "../values/moment.js";
import { Recorder } from "./recorder.js";
import { databasePaths, snapshot } from "./scratch.js";
import { quote } from "./script.js";

export interface Scene {
  readonly configuration: Configuration;
  /** The component that is run, and its arguments. */
  readonly start: readonly string[];
  readonly user: string | undefined;
}

export class Recording {
  /** The clock stands still, as it does when the test is played. */
  readonly instant = new Date(Math.floor(Date.now() / 1000) * 1000);
  private readonly recorder: Recorder;

  constructor(
    private readonly file: string,
    display: Display,
    { configuration, start, user }: Scene,
  ) {
    makeFolders(dirname(file));
    this.recorder = new Recorder(display, [
      `clock ${formatMoment(Moment.fromClock(this.instant), ISO_FORMATS.datetime)}`,
      ...(user ? [`user ${quote(user)}`] : []),
      `keyboard ${display.guide.table}`,
      `size ${display.size.width} ${display.size.height}`,
      ...this.saveData(configuration),
      `start ${start.map((word) => (/^[\w.]+$/.test(word) ? word : quote(word))).join(" ")}`,
    ]);
    // The file is opened now, so that a file that cannot be written is noticed before the user does the work.
    writeFileSync(file, "", { flag: "a" });
  }

  save(status: number | undefined): void {
    writeFileSync(this.file, this.recorder.finish(status));
  }

  private saveData(configuration: Configuration): string[] {
    const paths = new Map(
      databasePaths(configuration)
        .toReversed()
        .map(({ name, value }) => [value, name]),
    );
    return [...paths].flatMap(([address, path]) => {
      if (!/^SLE:/i.test(address))
        return [`; ${path} is not SQLite, so it starts empty. A setup line here can fill it.`];
      const sql = snapshot(configuration, path);
      if (sql === undefined) return [];
      const name = `${basename(this.file, extname(this.file))}.${path.slice(1).toLowerCase()}.sql`;
      writeFileSync(join(dirname(this.file), name), sql);
      return [`data ${path} ${quote(name)}`];
    });
  }
}
