/** A place in a file that a user wrote. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The line as written, so that a report can show it without reading the file again. */
  readonly source: string;
}

export interface Fault {
  readonly severity: "error" | "warning" | "info";
  readonly message: string;
  readonly position: Position;
}

/** A problem that the user can mend, with a message that is complete as it stands. */
export class UserError extends Error {}

/** Stops a run because the sources or the configuration have errors. */
export class FaultError extends UserError {
  constructor(readonly faults: readonly Fault[]) {
    super(faults.map(formatFault).join("\n"));
  }
}

/** Collects faults. Each fault is kept only once, however many components share the code that has it. */
export class FaultList {
  private readonly byText = new Map<string, Fault>();
  private readonly errorsByText = new Map<string, Fault>();

  error(position: Position, message: string): void {
    this.add({ severity: "error", message, position });
  }

  warning(position: Position, message: string): void {
    this.add({ severity: "warning", message, position });
  }

  info(position: Position, message: string): void {
    this.add({ severity: "info", message, position });
  }

  add(fault: Fault): void {
    const text = headline(fault);
    this.byText.set(text, fault);
    if (fault.severity === "error") this.errorsByText.set(text, fault);
  }

  addAll(faults: readonly Fault[]): void {
    for (const fault of faults) this.add(fault);
  }

  get all(): Fault[] {
    return [...this.byText.values()].sort(byPosition);
  }

  get errors(): Fault[] {
    return [...this.errorsByText.values()].sort(byPosition);
  }

  throwIfErrors(): void {
    const errors = this.errors;
    if (errors.length > 0) throw new FaultError(errors);
  }
}

export function startOfFile(file: string): Position {
  return { file, line: 1, column: 1, source: "" };
}

export function atColumn(position: Position, column: number): Position {
  return { ...position, column };
}

export function formatPosition({ file, line, column }: Position): string {
  return `${file}:${line}:${column}`;
}

export function formatFault(fault: Fault): string {
  const { source, column } = fault.position;
  if (source.trim() === "") return headline(fault);
  const indent = source.slice(0, column - 1).replace(/[^\t]/g, " ");
  return `${headline(fault)}\n  ${source}\n  ${indent}^`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function headline(fault: Fault): string {
  return `${formatPosition(fault.position)}: ${fault.severity}: ${fault.message}`;
}

function byPosition({ position: left }: Fault, { position: right }: Fault): number {
  if (left.file !== right.file) return left.file < right.file ? -1 : 1;
  return left.line - right.line || left.column - right.column;
}
