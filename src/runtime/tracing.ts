// Writes each statement that runs, and the time that each module took, to the message frame.
import type { Module } from "../language/context.js";
import { List } from "../values/list.js";
import type { Value } from "../values/value.js";
import type { Session } from "./session.js";

/** The unit of ELAPSTIME is 10 microseconds. */
const UNITS_PER_MILLISECOND = 100;

interface Traced {
  at: number;
  readonly module: Module;
  readonly depth: number;
  readonly componentName: string;
}

export class Tracing {
  traces: boolean;
  profiles: boolean;
  /** What each traced line starts with. */
  addition: string;
  private sequence = 0;

  constructor(private readonly session: Session) {
    const { configuration } = session.program;
    this.traces = configuration.isOn("$PROC_TRACING");
    this.profiles = configuration.isOn("$PROC_PROFILING");
    this.addition = configuration.setting("$PROC_TRACING_ADDITION")?.value ?? "";
  }

  /** Generated code sets `at` before each statement, so watching it costs other frames nothing. */
  watch(frame: Traced): void {
    let { at } = frame;
    let last: unknown;
    Object.defineProperty(frame, "at", {
      configurable: true,
      get: () => at,
      set: (index: number) => {
        const position = frame.module.positions[(at = index)];
        if (this.traces && position && position !== last)
          this.write(frame, position.line, position.source);
        last = position;
      },
    });
  }

  time(frame: Traced, run: () => Value | Promise<Value>): Value | Promise<Value> {
    const [sequence, start] = [++this.sequence, performance.now()];
    const report = (): void => {
      const elapsed = Math.round((performance.now() - start) * UNITS_PER_MILLISECOND);
      const record = List.ofPairs([
        ["SEQ", String(sequence)],
        ["NEST", String(frame.depth)],
        ["ELAPSTIME", String(elapsed)],
        ["COMPONENT", frame.componentName],
        ["MODULE", frame.module.name.toUpperCase()],
      ]);
      this.session.host.putmess(record.toText());
    };
    const result = run();
    if (result instanceof Promise) return result.finally(report);
    report();
    return result;
  }

  private write({ componentName, module }: Traced, line: number, source: string): void {
    const { status, failure, host } = this.session;
    const prefix = this.addition
      .replace(/%% ?\$status(%%%)?/gi, String(status))
      .replace(/%% ?\$procerror(%%%)?/gi, String(failure?.error.code ?? 0));
    host.putmess(`${prefix}[${componentName} ${module.name}:${line}] ${source.trim()}`);
  }
}
