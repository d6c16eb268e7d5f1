// The clauses of `read`, `selectdb` and `compare`, as they reach those statements at run time.
import type { Value } from "../values/value.js";
import type { RelationalOperator, Selection } from "./syntax.js";

/** One side of a comparison. Whether a name means a column is decided by the statement. */
export interface CriterionOperand {
  readonly name?: string;
  readonly isVariable?: boolean;
  /** True for the right side in a `u_condition`, where an unknown name has an error of its own. */
  readonly isEvaluated?: boolean;
  /** Undefined for a name that has not been looked up, or that the component does not have. */
  readonly value?: Value;
}

export type Criterion =
  | { readonly kind: "&" | "|"; readonly left: Criterion; readonly right: Criterion }
  | { readonly kind: "not"; readonly operand: Criterion }
  | {
      readonly kind: "compare";
      readonly relation: RelationalOperator;
      readonly left: CriterionOperand;
      readonly right: CriterionOperand;
    };

export interface QueryClauses {
  readonly selections: readonly Selection[];
  /** The criterion of `u_where`. */
  readonly where?: Criterion;
  /** The text of `u_condition`. */
  readonly condition?: Value;
  /** The SQL after `where`. */
  readonly native?: Value;
  readonly options?: Value;
  readonly orderBy?: Value;
}
