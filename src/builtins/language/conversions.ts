import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { conversionTo } from "../../values/convert.js";
import { GOLD_ENTITIES, NEWLINE } from "../../values/gold.js";
import type { Locale } from "../../values/locale.js";
import { Pattern } from "../../values/pattern.js";
import type { Value } from "../../values/value.js";

const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    lt: "<",
    gt: ">",
    amp: "&",
    apos: "'",
    quot: '"',
    uNL: NEWLINE,
    uPG: "\f",
    uTAB: "\t",
    ...GOLD_ENTITIES,
  }),
);

const LAST_CODE_POINT = 0x10ffff;
const ENTITY_OR_NAME = /&(#?\w+);|%%(?:\(([\w$.]+)\)|(\$\w+\$|\${0,2}\w+(?:\.\w+)?))(?:%%%)?/g;

const CONVERTERS: Readonly<Record<string, (text: string, locale: Locale) => Value>> = {
  string: (text) => text,
  boolean: conversionTo("boolean"),
  number: conversionTo("numeric"),
  float: conversionTo("float"),
  date: conversionTo("date"),
  clock: conversionTo("time"),
  datim: conversionTo("datetime"),
  syntax: (text) => Pattern.fromSyntax(text),
  regex: (text) => Pattern.fromRegex(text, ""),
};

const TYPED = new RegExp(`^\\$(${Object.keys(CONVERTERS).join("|")})\\((.*)\\)$`, "is");

export const conversions: readonly Builtin[] = [
  builtinFunction({
    name: "$string",
    summary: "The text with its XML entities, and any `%%name` of a variable or field, filled in.",
    parameters: [{ name: "String", type: "string" }],
    seesLocals: true,
    run: (frame, [text]) =>
      text.replace(ENTITY_OR_NAME, (whole, entity?: string, bracketed?: string, bare?: string) => {
        const found = entity ? characterOf(entity) : textOf(frame, bracketed ?? bare ?? "");
        return found ?? whole;
      }),
  }),
  builtinFunction({
    name: "$typed",
    summary: 'The value that a text such as `"$date(1-may-2026)"` stands for.',
    differs: "A time goes into a list as hhnnsstt, without eight zeros before it.",
    parameters: [{ name: "Text", type: "string" }],
    run({ session }, [text]) {
      const [, converter = "string", value = text] = TYPED.exec(text) ?? [];
      return CONVERTERS[converter.toLowerCase()]?.(value, session.locale) ?? null;
    },
  }),
];

function characterOf(entity: string): string | undefined {
  if (!/^#(\d+|x[\da-f]+)$/i.test(entity)) return ENTITIES.get(entity);
  const code = Number(entity.replace("#", "0"));
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined;
}

/** Only names are filled in: the text may be a user's, and must not be able to call anything. */
function textOf(frame: Frame, name: string): string | undefined {
  return (frame.variable(name) ?? frame.findField(name)) && frame.displayNamed(name);
}
