// The combinations that ^GOLD_BASE_SET stands for.
import type { Key } from "../editor/input.js";
import { goldCharacter } from "../values/gold.js";

export interface Combination {
  readonly prefix: "GOLD" | "GOLD GOLD" | "SUPER";
  /** The characters that follow the prefix. A letter counts in either case. */
  readonly characters: string;
  readonly output: readonly Key[];
}

const AFTER_GOLD = `A ACCEPT  B BOLD  C MENU  D DETAIL  E ERASE  F FRAME  G CLEAR  H HELP  I ITALIC  J COMPOSE
  K KEY_HELP  L PULLDOWN  M MESSAGE  N RETRIEVE_SEQ  O INS_OVER  P PRINT  Q QUIT  R RETRIEVE  S STORE
  T RULER  U UNDERLINE  V VIEW  X ATTRIBUTE  Y SWITCH_KEY  Z ZOOM  . SELECT  , FIND_TEXT`;
const AFTER_GOLD_TWICE = "Z QUICK_ZOOM  . RESET_SELECT  , PROFILE";
const ACTIONS = "I INSERT  R REMOVE  N NEXT  P PREV  T FIRST  B LAST";
const OBJECTS = "C CHAR  W WORD  L LINE  F FIELD  O OCCURRENCE";
const AFTER_SUPER = "AO ADD_OCC  IX INS_FILE  RX REM_FILE  * REFRESH";

export function goldBaseSet(): Combination[] {
  const profileCharacters = [..."*?=><!&|;"].map((sign): Combination => ({
    prefix: "GOLD",
    characters: sign,
    output: [{ kind: "text", text: goldCharacter(sign) ?? "" }],
  }));
  const composite = pairs("SUPER", ACTIONS).flatMap((action) => [
    action,
    ...pairs("SUPER", OBJECTS).map((object) => ({
      ...object,
      characters: action.characters + object.characters,
    })),
  ]);
  return [
    ...pairs("GOLD", AFTER_GOLD),
    ...profileCharacters,
    { prefix: "GOLD GOLD", characters: "", output: [] },
    ...pairs("GOLD GOLD", AFTER_GOLD_TWICE),
    ...composite,
    ...pairs("SUPER", `${OBJECTS} ${AFTER_SUPER}`),
  ];
}

function pairs(prefix: Combination["prefix"], table: string): Combination[] {
  return Array.from(table.matchAll(/(\S+) (\S+)/g), ([, characters = "", name = ""]) => ({
    prefix,
    characters,
    output: [{ kind: "function", name }],
  }));
}
