// The outline of a module's JavaScript. It is plain code, except for the places at which the module
// can be entered in the middle, and for the statements that enclose such places.

/** A string is a JavaScript statement. */
export type Instruction = string | Pause | Label | Goto | Branches | Enclosure;

/** A place where the module returns if it has to wait, and where it is entered again afterwards. */
export interface Pause {
  readonly kind: "pause";
  /** Either `pending` may hold a promise to wait for, or the session may have run out of fuel. */
  readonly reason: "promise" | "fuel";
  /** The temporaries that may be needed after the pause. */
  readonly kept: string[];
}

export interface Label {
  readonly kind: "label";
  readonly name: string;
}

export interface Goto {
  readonly kind: "goto";
  readonly name: string;
}

export interface Branches {
  readonly kind: "branches";
  readonly arms: { readonly test: string; readonly body: readonly Instruction[] }[];
  readonly otherwise: Instruction[];
}

/** A loop, a labelled block or a `try`, whose body is always entered. */
export interface Enclosure {
  readonly kind: "enclosure";
  readonly opening: string;
  readonly body: readonly Instruction[];
  readonly closing: string;
}

/** Returns the blocks that an instruction encloses, in order. */
export function blocksOf(instruction: Exclude<Instruction, string>): (readonly Instruction[])[] {
  if (instruction.kind === "enclosure") return [instruction.body];
  if (instruction.kind !== "branches") return [];
  return [...instruction.arms.map(({ body }) => body), instruction.otherwise];
}
