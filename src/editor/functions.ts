// The structure editor's functions, by the names that keyboard tables use.

export const FUNCTION_NAMES: readonly string[] =
  `ACCEPT ADD_OCC ATTRIBUTE BEGIN_LINE BOLD BOT_OF_FORM BOTTOM CHAR CLEAR
  COMPOSE CURSOR_DOWN CURSOR_FAST_DOWN CURSOR_FAST_LEFT CURSOR_FAST_RIGHT CURSOR_FAST_UP CURSOR_LEFT
  CURSOR_RIGHT CURSOR_UP DETAIL END_LINE ERASE FIELD FIND_TEXT FIRST FIRST_OCC FIRST_TEXT FONT FRAME HELP
  HOME INS_CHAR INS_FIELD INS_FILE INS_LINE INS_OCC INS_OVER INS_SELECT INS_TEXT INS_WORD INSERT ITALIC
  KEY_HELP LAST LAST_OCC LAST_TEXT LINE MENU MESSAGE NEXT NEXT_CHAR NEXT_FIELD NEXT_LINE NEXT_OCC NEXT_TEXT
  NEXT_WORD OCC_WINDOW OCCURRENCE PAGE_DOWN PAGE_UP PREV PREV_CHAR PREV_FIELD PREV_LINE PREV_OCC PREV_TEXT
  PREV_WORD PRINT PRINT_ATTRIBUTES PROFILE PULLDOWN QUICK_ZOOM QUIT REFRESH REM_CHAR REM_FIELD REM_FILE
  REM_LINE REM_OCC REM_SELECT REM_WORD REMOVE RESET_SELECT RETRIEVE RETRIEVE_SEQ RUB_CHAR RUB_SEL_CHAR RULER
  SAVE SELECT SQL STORE SWITCH_KEY TEXT TEXT_WINDOW TOP_OF_FORM UNDERLINE USER_KEY VIEW WORD ZOOM`.split(
    /\s+/,
  );

const PREFIXES: Readonly<Record<string, string>> = {
  INSERT: "INS",
  REMOVE: "REM",
  FIRST: "FIRST",
  LAST: "LAST",
};
const OBJECTS = ["CHAR", "WORD", "LINE", "TEXT", "FIELD", "OCCURRENCE", "OCC_WINDOW"];
const SYNONYMS: Readonly<Record<string, string>> = {
  NEXT_OCC_WINDOW: "PAGE_DOWN",
  PREV_OCC_WINDOW: "PAGE_UP",
  FIRST_CHAR: "FIRST_TEXT",
  LAST_CHAR: "LAST_TEXT",
};

/** Joins an action and an object, such as ^REMOVE ^WORD, into the one function that they mean. */
export class Composer {
  /** What an object without an action does. */
  private direction = "NEXT";
  private action: string | undefined;

  /** Undefined while the object is still to come. */
  compose(name: string): string | undefined {
    const prefix = this.action ?? this.direction;
    this.action = PREFIXES[name];
    if (name === "NEXT" || name === "PREV") this.direction = name;
    else if (OBJECTS.includes(name)) {
      const joined = `${prefix}_${name === "OCCURRENCE" ? "OCC" : name}`;
      return SYNONYMS[joined] ?? joined;
    } else if (!this.action) return name;
    return undefined;
  }
}
