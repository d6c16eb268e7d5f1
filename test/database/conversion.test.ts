import { expect, test } from "vitest";
import {
  convertValue,
  Moment,
  parseNumeric,
  SqlBuffer,
  type DataType,
  type Value,
} from "../../src/database/api.js";

const MOMENT = Moment.fromParts("datetime", {
  year: 2024,
  month: 3,
  day: 9,
  hour: 8,
  minute: 5,
  second: 7,
  tick: 46,
}) as Moment;
const AMOUNT = parseNumeric("-12.5") as Value;

function converted(type: DataType, value: Value, code?: string) {
  const packed = convertValue(value, { name: "X", type, packing: { code: "F" } }, code);
  return typeof packed === "string" ? packed : `0x${Buffer.from(packed).toString("hex")}`;
}

test.each<[DataType, Value, string | undefined, string]>([
  ["boolean", true, undefined, "T"],
  ["date", MOMENT, undefined, "09032024"],
  ["datetime", MOMENT, undefined, "09032024 080507"],
  ["time", MOMENT, undefined, "08:05:07"],
  ["numeric", AMOUNT, undefined, "-00000000000000012.5"],
  ["float", 7, undefined, "00000000000000000007"],
  ["numeric", null, undefined, ""],
  ["boolean", false, "B3", "N"],
  ["date", MOMENT, "D1", "09-MAR-2024"],
  ["date", MOMENT, "D6", "0xe8070309"],
  ["datetime", MOMENT, "E12", "2024-03-09:08:05:07.4"],
  ["numeric", AMOUNT, "J6.2", "-01250"],
  ["numeric", -47, "O3", "04w"],
  ["numeric", -4711, "P3", "0xd04711"],
  ["numeric", 47, "Q2", "0x047c"],
  ["numeric", -2, "I2", "0xfeff"],
  ["numeric", AMOUNT, "M1", "0x1efbffffffffffff"],
  ["datetime", MOMENT, "E1", "0x2eb100004e3e8500"],
  ["datetime", MOMENT, "E6", "0x787c0309090608"],
  ["datetime", MOMENT, "E9", "0x2eb1e501"],
  ["numeric", AMOUNT, "M4", "0xffffffffb817feff"],
  ["numeric", AMOUNT, "M6", "0xb817feff"],
  ["numeric", 1, "G8", "0x1040000000000000"],
  ["numeric", AMOUNT, "F4", "0x000048c1"],
])("%s %o as %s is %s", (type, value, code, expected) => {
  expect(converted(type, value, code)).toBe(expected);
});

test.each(["N2", "I1", "P1", "C2", "Y3"])("128 does not convert to %s", (code) => {
  expect(() => converted("numeric", 128, code)).toThrow(expect.objectContaining({ code: -6 }));
});

test("a statement is built in pieces, and the buffer serves again", () => {
  const sql = new SqlBuffer((number) => `:${number}`);
  sql.add("select ", sql.bind("a")).add(", ", sql.bind(2));
  expect(sql.finish()).toEqual({ sql: "select :1, :2", parameters: ["a", 2] });
  expect(sql.add("commit").finish()).toEqual({ sql: "commit", parameters: [] });
});
