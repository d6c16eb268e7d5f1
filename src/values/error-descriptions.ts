// What the values of `$procerror` mean, for a program that sets one and then reads `$procerrorcontext`.
import { errorNameOf, type ErrorName } from "./error-codes.js";

/** The errors whose names do not say enough. */
const DESCRIPTIONS: Partial<Record<ErrorName, string>> = {
  UGENERR_ERROR: "An error occurred",
  UGENERR_BATCH_ONLY: "The statement is not allowed in batch mode",
  UGENERR_CURRENCY: "The active path cannot be changed here",
  UGENERR_4GL_SAYS_ERROR: "A trigger or operation returned a negative value",
  UIOSERR_OCC_NOT_FOUND: "The occurrence was not found",
  UIOSERR_EXCEPTIONAL: "An exceptional I/O error occurred",
  UIOSERR_OPEN_FAILURE: "The table or file could not be opened",
  UIOSERR_WRITE_FAILURE: "The table or file could not be written",
  UIOSERR_LOCK_DATA_MISMATCH: "The occurrence has been modified since it was retrieved",
  UIOSERR_LOCKED: "The occurrence is already locked",
  UIOSERR_FILE_READ_WRITE: "The file could not be read or written",
  UIOSERR_OS_COMMAND: "A command of the operating system failed",
  URETERR_MULTIPLE_DOWN: "The key of a down entity has several hits",
  URETERR_MULTIPLE_UP: "The key of an up entity has several hits",
  UACTERR_NO_INSTANCE: "The instance was not found",
  UACTERR_NO_COMPONENT: "The component was not found",
  UACTERR_NO_OPERATION: "The operation was not found",
  UACTERR_NO_OBJECT: "The handle or Struct is not valid",
  UVALERR_SYNTAX: "The value breaks the field's syntax",
  UVALERR_CONSTRAINT: "A delete constraint is violated",
  UPROCERR_FUNCTION: "The module was not found",
  UPROCERR_ITEM: "The item was not found",
  UPROCERR_NARGUMENTS: "The number of arguments is wrong",
  UPROCERR_NPARAMETERS: "The number of parameters is wrong",
  UPROCERR_SMALL: "The value is too small",
  UPROCERR_LARGE: "The value is too large",
  UPROCERR_RANGE: "The value is out of range",
  UPROCERR_NEGATIVE: "A negative value is not allowed",
  UPROCERR_ZERO: "Zero is not allowed",
  UPROCERR_INTEGER: "The value is not an integer",
  UPROCERR_DIVIDE: "Division by zero",
  UPROCERR_SYNTAX: "Syntax error",
  UPROCERR_SERVICE: "The function is not allowed in a service",
  UPROCERR_REPORT: "The function is not allowed in a report",
  UPROCERR_MEMORY: "Out of memory",
};

/** The errors in this range are each named after the kind of value or name that is not valid. */
const [FIRST_INVALID, LAST_INVALID] = [-1001, -1127];

export function describeErrorCode(code: number): string {
  const name = errorNameOf(code);
  if (name === "") return "Set by the program";
  const words = name
    .replace(/^[^_]*_/, "")
    .replaceAll("_", " ")
    .toLowerCase();
  const isInvalid = code <= FIRST_INVALID && code >= LAST_INVALID;
  const derived = isInvalid
    ? `Not a valid ${words}`
    : words.replace(/./, (first) => first.toUpperCase());
  return DESCRIPTIONS[name as ErrorName] ?? derived;
}
