import { defineSettings } from "./declaration.js";

/** Each section names its language, as in `[language NL]`. */
export const LANGUAGE_SETTINGS = defineSettings({
  title: "Language setups",
  file: "initialization",
  section: "LANGUAGE",
  settings: {
    date_format: { kind: "text", summary: "The format of a date in that language." },
    time_format: { kind: "text", summary: "The format of a time." },
    datetime_format: { kind: "text", summary: "The format of a date with a time." },
    months: {
      kind: "text",
      form: [/^[^,]+(,[^,]+){11}$/, "twelve names, parted by commas"],
      summary: "The twelve months, each as `name` or `name/abbreviation`, parted by commas.",
    },
    days: {
      kind: "text",
      form: [/^[^,]+(,[^,]+){6}$/, "seven names, parted by commas"],
      summary: "The seven days, from Monday, parted by commas.",
    },
    replies: {
      kind: "text",
      form: [/^[^,]+,[^,]+$/, "two words, parted by a comma"],
      summary:
        "The words for Yes and No in an `askmess` that has no replies of its own, such as `Ja, Nee`.",
    },
  },
});
