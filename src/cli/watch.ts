// `run --watch`: starts the application again from its new sources whenever one is saved without errors.
import { watch } from "node:fs";
import { join } from "node:path";
import type { Screen } from "../editor/screen.js";
import { checkSources } from "../runtime/check.js";
import type { Program } from "../runtime/program.js";
import type { Session } from "../runtime/session.js";
import { SOURCE_FOLDER } from "../sources/catalog.js";
import { kindOfFile } from "../sources/source-file.js";
import { FaultError, FaultList, formatFault, messageOf } from "../text/fault.js";
import { findStart } from "./application.js";

/** Editors write a file in several steps. */
const SETTLING_MILLISECONDS = 80;

export interface Reload {
  readonly program: Program;
  /** The form that was on top, if it can be started by itself. */
  readonly form: string | undefined;
}

export class Watcher {
  private readonly changed = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private readonly watcher: ReturnType<typeof watch>;
  private current: { session: Session; screen: Screen; reload(reload: Reload): void } | undefined;

  /** `start` is what the user asked to run. */
  constructor(
    directory: string,
    private readonly start: string,
    private readonly openProgram: () => Program,
  ) {
    const folder = join(directory, SOURCE_FOLDER);
    this.watcher = watch(folder, { recursive: true }, (_, name) => {
      if (!name || !kindOfFile(name)) return;
      this.changed.add(join(folder, name));
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.compile(), SETTLING_MILLISECONDS);
    });
    this.watcher.on("error", (error) =>
      this.current?.screen.showMessage(`Cannot watch ${folder}: ${error.message}`, "error"),
    );
  }

  /** Calls `reload` when new sources are ready. Until then, their faults are shown on this screen. */
  follow(session: Session, screen: Screen, reload: (reload: Reload) => void): void {
    this.current = { session, screen, reload };
  }

  close(): void {
    clearTimeout(this.timer);
    this.watcher.close();
  }

  private compile(): void {
    if (!this.current) return;
    const { session, screen, reload } = this.current;
    const open = session.instances.all
      .filter(({ editing }) => editing)
      .map(({ component }) => component.definition.name);
    try {
      const program = this.openProgram();
      const faults = new FaultList();
      checkSources(
        program,
        program.catalog.files.filter((file) => this.changed.has(file)),
        faults,
      );
      faults.throwIfErrors();
      findStart(program, this.start);
      const forms = open.flatMap((name) => program.component(name) ?? []);
      this.changed.clear();
      const top = forms.findLast(({ code }) => !code.own.operations.get("EXEC")?.parameters.length);
      reload({ program, form: top?.definition.name });
    } catch (error) {
      const texts =
        error instanceof FaultError ? error.faults.map(formatFault) : [messageOf(error)];
      for (const text of texts) screen.log(text);
      screen.showMessage(texts[0]?.split("\n")[0] ?? "", "error");
    }
  }
}
