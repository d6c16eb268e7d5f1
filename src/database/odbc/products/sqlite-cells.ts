// SQLite's ODBC driver converts each cell to the type that its column was declared with, although any
// column can hold a cell of any type. So a cell is selected as a text that starts with its storage class.
import { isUtf8 } from "node:buffer";
import { MalformedText } from "../../origin.js";

const MARK = "\x01";

/** A table that each connection makes, for the type of its column. */
export const TYPES_TABLE = "create temp table goldform_types (long_text text)";

/** The driver cuts an expression at 255 characters, but gives a subquery the type of its last part. */
export function markedCell(expression: string): string {
  // A text is marked with the bytes of an `a`, which tell the database's encoding.
  const marked = `case typeof(${expression}) when 'integer' then 'i:' || ${expression}
    when 'real' then 'r:' || quote(${expression}) when 'blob' then 'b:' || hex(${expression})
    when 'text' then hex('a') || ':' || hex(${expression}) end`.replace(/\s*\n\s*/g, " ");
  return `(select char(1) || ${marked} union all select long_text from temp.goldform_types)`;
}

export function readMarkedCell(cell: unknown): unknown {
  if (typeof cell !== "string" || !cell.startsWith(MARK)) return cell;
  const [mark, content = ""] = cell.slice(MARK.length).split(":");
  if (mark === "i") return BigInt(content);
  if (mark === "r") return Number(content.replace("Inf", "Infinity"));
  const bytes = Buffer.from(content, "hex");
  if (mark === "b") return bytes;
  if (mark !== "61") return (mark === "0061" ? bytes.swap16() : bytes).toString("utf16le");
  // ODBC would cut a parameter at its null character, so such a text travels as bytes too.
  return isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : new MalformedText(bytes);
}
