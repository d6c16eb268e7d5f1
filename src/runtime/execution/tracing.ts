// Writes each statement that runs, and the time that each module took, to the message frame
// or to the file that $PROC_LOG_FILE names.
import { toText } from "../../values/convert.js";
import type { Value } from "../../values/value.js";
import { AssignedLog } from "../session/message-log.js";
import type { Session } from "../session/session.js";
import type { Frame } from "./frame.js";
import { profilingRecord, separatorOf, type Profiled } from "./profiling.js";

/** A name, a call or an expression in brackets, after `%%` and perhaps a space. */
const SUBSTITUTION = /%% ?([$\w]*\((?:[^()]|\([^()]*\))*\)|[$\w]+(?:\.\w+)*)(?:%%%)?/g;

/** A function without arguments. Such a function cannot name a file or a variable, and only `$password` tells a secret. */
const HARMLESS = /^\$(?!password$)[a-z]\w*$/i;

export class Tracing {
  static readonly partOf = "session";
  traces: boolean;
  profiles: boolean;
  /** What each traced line starts with. */
  addition: string;
  private sequence = 0;
  /** The milliseconds that the modules which have ended took, each counted once. */
  private accounted = 0;
  private readonly separator: string | undefined;
  private readonly file: AssignedLog;

  constructor(private readonly session: Session) {
    const { configuration } = session.program;
    this.traces = configuration.isOn("$PROC_TRACING");
    this.profiles = configuration.isOn("$PROC_PROFILING");
    this.addition = configuration.value("$PROC_TRACING_ADDITION");
    this.separator = separatorOf(configuration);
    this.file = new AssignedLog(session, "$PROC_LOG_FILE");
  }

  /** Traces a frame by watching its `at`, which generated code sets before each statement. Other frames pay nothing. */
  watch(frame: Frame): void {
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

  time(frame: Profiled, run: () => Value | Promise<Value>): Value | Promise<Value> {
    const [sequence, start, before] = [++this.sequence, performance.now(), this.accounted];
    const report = (): void => {
      const elapsed = performance.now() - start;
      const inner = this.accounted - before;
      this.accounted = before + elapsed;
      const application = this.session.instances.main?.name ?? "";
      this.log(profilingRecord(frame, { sequence, elapsed, inner, application }, this.separator));
    };
    const result = run();
    if (result instanceof Promise) return result.finally(report);
    report();
    return result;
  }

  private write(frame: Frame, line: number, source: string): void {
    const { componentName, module } = frame;
    const prefix = this.addition.replace(
      SUBSTITUTION,
      (whole, expression: string) => this.evaluate(frame, expression) ?? whole,
    );
    this.log(`${prefix}[${componentName} ${module.name}:${line}] ${source.trim()}`);
  }

  /** A text that the program assigns may hold what a restricted user typed, which must not become code. */
  private mayEvaluate(expression: string): boolean {
    const { program, restrictions } = this.session;
    if (!restrictions.apply || HARMLESS.test(expression)) return true;
    return this.addition === program.configuration.value("$PROC_TRACING_ADDITION");
  }

  /** Evaluates without a trace of its own, and without an effect on the program's `$status` and `$procerror`. */
  private evaluate(frame: Frame, expression: string): string | undefined {
    if (/^\$componentname$/i.test(expression)) return frame.componentName;
    if (!this.mayEvaluate(expression)) return undefined;
    const { session } = this;
    const { status, failure } = session;
    this.traces = false;
    try {
      const { names, waits, run } = session.program.expression(`"%%${expression}"`);
      const isKnown = names.every((name) => frame.variable(name) ?? frame.findField(name));
      return isKnown && !waits ? toText(run(frame) as Value) : undefined;
    } catch (error) {
      if (frame.isException(error)) return undefined;
      throw error;
    } finally {
      this.traces = true;
      Object.assign(session, { status, failure });
    }
  }

  private log(line: string): void {
    (this.file.isAssigned ? this.file : this.session.log).write(line);
  }
}
