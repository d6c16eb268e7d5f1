import { defineSettings } from "./declaration.js";

export const KEYBOARD_SETTINGS = defineSettings({
  title: "The keyboard",
  file: "assignment",
  section: "SETTINGS",
  settings: {
    $KEYBOARD: {
      kind: "text",
      summary:
        "The [keyboard table](keyboard-tables.md), in place of the one that `UKEYB` or `TERM` picks.",
    },
    $SWAP_GOLD_PROFILES: {
      kind: "flag",
      summary:
        "`*` is the wildcard and GOLD `*` the star, and likewise for the other profile characters.",
    },
    $TIMEOUT: {
      kind: "number",
      unit: "minutes",
      maximum: 10_080,
      summary: "How long the user may be idle before the form is sent a timeout message.",
    },
    $DEFAULT_TERM: {
      kind: "text",
      summary:
        "The keyboard table, if it exists and neither `$KEYBOARD` nor `UKEYB` names one that does.",
    },
    $MACRO_FIRST: {
      kind: "switch",
      default: "on",
      summary:
        "The keys of a `macro` go before those that the user has typed ahead. Uniface's default is off.",
    },
    $UNIFIELD_NO_CR_KTT: {
      kind: "flag",
      summary:
        "Enter breaks the line in a field of several lines, whatever the keyboard table makes of that key.",
    },
  },
  unavailable: {
    $ENHANCED_EDIT: "it is for graphical screens, and Uniface too ignores it in character mode",
  },
});
