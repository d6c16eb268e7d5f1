// The syntax tree of ProcScript. The grammar makes clauses; blocks.ts nests them into statements.
import type { Position } from "../text/fault.js";

type Node<Kind extends string, Parts = unknown> = {
  readonly kind: Kind;
  readonly at: Position;
} & Readonly<Parts>;

export type Relation = "=" | "!=" | "<" | "<=" | ">" | ">=";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";

export type Name = Node<"name", { name: string }>;

export interface Selection {
  readonly aggregate?: string;
  readonly field: string;
}

export type Expression =
  | Name
  | Node<"number", { digits: string }>
  | Node<"duration", { parts: [string, string][] }>
  | Node<"string", { parts: (string | Expression)[] }>
  | Node<"pattern", { parts: (string | Expression)[] }>
  | Node<"register", { number: number }>
  | Node<"global", { name: string }>
  | Node<"componentVariable", { name: string }>
  | Node<"function", { name: string; values: Expression[] }>
  | Node<"call", { name: string; values: Expression[] }>
  | Node<"indirect", { operand: Expression }>
  | Node<"not", { operand: Expression }>
  | Node<"negate", { operand: Expression }>
  | Node<
      "binary",
      { operator: Relation | ArithmeticOperator | "&" | "|"; left: Expression; right: Expression }
    >
  | Node<
      "extract",
      { source: Expression; start: Expression; separator?: ":" | ","; end?: Expression }
    >
  | Node<"query", { selections: Selection[]; where?: Expression; orderBy?: Expression }>
  | Node<"omitted">;

export type SimpleStatement =
  | Node<
      "assign",
      { target: Expression; qualifiers: Name[]; operator?: ArithmeticOperator; value: Expression }
    >
  | Node<"command", { name: string; qualifiers: Name[]; values: Expression[] }>
  | Node<"callStatement", { name: Name; values: Expression[] }>
  | Node<"return", { value?: Expression }>
  | Node<"done">
  | Node<"break">
  | Node<"rethrow">;

export type LoopHead =
  | Node<"for", { counter: Expression; start: Expression; end: Expression; step?: Expression }>
  | Node<"forlist", { byId: boolean; targets: Expression[]; list: Expression }>
  | Node<"forentity", { subject: Expression }>;

export type Direction = "in" | "out" | "inout";

export interface Declaration {
  readonly kind: "declaration";
  /** A parameter that is a field or a component variable may leave it out. */
  readonly type?: Name;
  readonly target: Expression;
  readonly direction?: Direction;
}

export type ModuleType = "trigger" | "operation" | "entry" | "function";

export type Clause =
  | SimpleStatement
  | LoopHead
  | Node<"module", { type: ModuleType; name: string; visibility?: "public" | "partner" }>
  | Node<"returns", { type: Name }>
  | Node<"variables", { declarations: Declaration[] }>
  | Node<"params", { declarations: Declaration[] }>
  | Node<"if", { condition: Expression; inline?: SimpleStatement }>
  | Node<"while", { condition: Expression; inline?: SimpleStatement }>
  | Node<"elseif", { condition: Expression }>
  | Node<"until", { condition: Expression }>
  | Node<"selectcase", { subject: Expression }>
  | Node<"case", { values: Expression[] }>
  | Node<"catch", { values: Expression[] }>
  | Node<"repeat">
  | Node<"try">
  | Node<"throws">
  | Node<
      | "end"
      | "else"
      | "elsecase"
      | "finally"
      | "endif"
      | "endwhile"
      | "endfor"
      | "endselectcase"
      | "endtry"
    >;

export type Block = readonly Statement[];

/** One arm of an `if`, a `selectcase` or a `try`. */
export interface Branch {
  readonly at: Position;
  /** A condition, the values of a case, or the errors of a catch. */
  readonly tests: readonly Expression[];
  readonly body: Block;
}

export type Statement =
  | SimpleStatement
  | (LoopHead & { readonly body: Block })
  | Node<"if", { branches: Branch[]; otherwise: Block }>
  | Node<"selectcase", { subject: Expression; branches: Branch[]; otherwise: Block }>
  | Node<"while", { condition: Expression; body: Block }>
  | Node<"repeat", { condition: Expression; body: Block }>
  | Node<"try", { body: Block; catches: Branch[]; final?: Block }>;

export interface ModuleSyntax {
  readonly type: ModuleType;
  readonly name: string;
  readonly at: Position;
  readonly visibility?: "public" | "partner";
  readonly returns?: Name;
  readonly throws: boolean;
  readonly parameters: readonly Declaration[];
  readonly variables: readonly Declaration[];
  readonly body: Block;
}

export interface ScriptSyntax {
  /** Those declared outside any module: the component's variables. */
  readonly variables: readonly Declaration[];
  readonly modules: readonly ModuleSyntax[];
}

export type OfKind<Union, Kind> = Extract<Union, { readonly kind: Kind }>;
