// The package's entry: what a connector for another database is made of. See docs/connector-api.md.
export { quoteName, ResultBuffer, SqlBuffer, type Statement } from "./database/buffers.js";
export { plainValue, readCell, writeCell } from "./database/cells.js";
export type * from "./database/connector.js";
export { convertValue, type Packed } from "./database/conversion.js";
export { isOptionSet, lockWaitOf } from "./database/driver.js";
export type * from "./database/driver.js";
export { diskFull, duplicateKey, otherFailure } from "./database/errors.js";
export { fitValue } from "./database/fitting.js";
export { SqlConnector } from "./database/sql-connector.js";
export { toText } from "./values/convert.js";
export { Decimal, formatNumeric, parseNumeric, type Numeric } from "./values/decimal.js";
export { GOLD } from "./values/gold.js";
export { Moment } from "./values/moment.js";
export type { Packing } from "./values/packing.js";
export { ioError, ProcError } from "./values/proc-error.js";
export { baseTypeOf, type DataType, type Value } from "./values/value.js";
