import type { DataType, Value } from "./value.js";

/** An argument that the callee may set. The caller copies a new value to where it belongs. */
export class ArgumentSlot {
  changed = false;

  constructor(
    public value: Value,
    /** The declared type of the variable or field that it stands for, if that is known. */
    readonly type?: DataType,
    /** True for an expression that cannot be assigned to, so that a new value is lost. */
    readonly isConstant: boolean = false,
  ) {}

  set(value: Value): void {
    this.value = value;
    this.changed = true;
  }
}
