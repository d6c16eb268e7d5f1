// What the reference says of each trigger, and which triggers a terminal never fires.

export interface TriggerDescription {
  /** One or more trigger names, separated by commas. */
  readonly names: string;
  readonly summary: string;
  /** How the trigger differs from Uniface's manual or is incomplete, in whole sentences. */
  readonly differs?: string;
}

/** The triggers of widgets that never fire, each with the reason. */
export const IDLE_TRIGGERS: Readonly<Record<string, string>> = {
  rollover: "there is no map widget",
};

export const TRIGGER_DESCRIPTIONS: Readonly<Record<string, readonly TriggerDescription[]>> = {
  "shells and components": [
    {
      names: "apStart",
      summary:
        "The application starts. A negative result, or one from 32768 to 65535, is a failure.",
    },
    {
      names: "accept, quit",
      summary: "The instance is asked to close. Any result but 0 keeps it and its family open.",
    },
    {
      names: "preActivate, postActivate",
      summary:
        "Run around each operation. A negative result of preActivate skips the operation and postActivate, with error -35.",
    },
    {
      names: "preRequest, postRequest",
      summary: "In a server's shell: run around each web request.",
    },
    { names: "receiveMessage", summary: "A posted message, a timer or a time-out has arrived." },
    {
      names: "clear, erase, retrieve, retrieveSequential, store",
      summary: "The user has pressed the key of that name.",
      differs: "A form that lacks one gets a standard trigger, unless it says `defaults=none`.",
    },
    { names: "print", summary: "The user asks to print. Without it, the key does `print/ask`." },
    {
      names: "getFocus, loseFocus",
      summary: "The form gets or loses the focus. A negative result of loseFocus keeps it there.",
    },
    {
      names: "userKey",
      summary:
        "A user key was pressed. The shell's fires next, unless the form's gives 99 or a negative result.",
    },
    { names: "keyboardSwitch", summary: "The user has pressed ^SWITCH_KEY." },
    { names: "pullDown", summary: "The user has pressed ^PULLDOWN, and `$MENU_BAR` says TRIG." },
  ],
  entities: [
    { names: "read", summary: "An occurrence is to be fetched." },
    {
      names: "write, writeUp, delete, deleteUp",
      summary: "`store` or `erase` has come to an occurrence that is modified or removed.",
      differs:
        "The fields of a removed occurrence can still be read. A negative result of deleteUp ends the store, like that of the others.",
    },
    {
      names: "lock",
      summary:
        "An occurrence from the database is first changed. A negative result refuses the change.",
      differs:
        "The standard trigger does not reload a row that another user has changed, but reports it. A lock that an assignment takes does not make valueChanged fire.",
    },
    {
      names: "validate, validateKey",
      summary: "Check a modified occurrence or key. A negative result fires the error trigger.",
    },
    { names: "error", summary: "A check has failed; `$error` says which." },
    { names: "create", summary: "The user adds or inserts an occurrence; `$rettype` is 65 or 73." },
    { names: "remove", summary: "The user removes an occurrence. A negative result keeps it." },
    {
      names: "getFocus",
      summary: "The cursor enters an occurrence, or an occurrence or frame is about to be printed.",
    },
    {
      names: "leaveModified, leaveModifiedKey",
      summary:
        "The user leaves an occurrence or key that was changed. A negative result keeps the cursor there.",
    },
    { names: "leavePrinted", summary: "An occurrence has been printed." },
    {
      names: "preSerialize, postSerialize, preDeserialize, postDeserialize",
      summary:
        "Run around each occurrence that goes into or comes from a record set. A negative result of the first of a pair skips it.",
    },
  ],
  fields: [
    {
      names: "getFocus",
      summary: "The cursor enters the field.",
      differs: "It also fires after an arrow key.",
    },
    {
      names: "startModification",
      summary: "The user begins to change the field. A negative result or 99 drops the key.",
    },
    {
      names: "valueChanged, validate, loseFocus",
      summary: "Fire in this order as the cursor leaves. A negative result keeps it in the field.",
    },
    {
      names: "next, previous",
      summary: "The user tabs out of the field; `$prompt` says where to.",
      differs: "Without the trigger, ^PREV_FIELD also goes into an inner entity.",
    },
    {
      names: "detail, help, menu",
      summary:
        "The user has pressed that key. Each falls through to the entity, and menu also to the form and the shell.",
    },
    {
      names: "error",
      summary: "A check has failed; `$error` says which.",
      differs: "Errors 128, 131, 133 and 150 do not occur, since there are no such limits.",
    },
    {
      names: "formatToDbms, formatFromDbms",
      summary: "Convert the value on its way to or from the database.",
    },
    {
      names: "formatToDisplay, formatFromDisplay",
      summary: "Convert the text in `$format` on its way to or from the screen.",
      differs:
        "formatFromDisplay fires once for each change that the user makes, before the trigger of a key or a menu, and not whenever ProcScript reads the field.",
    },
  ],
  "widgets and menus": [
    {
      names: "ColumnHeader_LClicked, RowHeader_LClicked, CornerButton_LClicked",
      summary:
        "The user has pressed a header or the corner of a grid. `shiftKey` adds 1 for Shift, 2 for Ctrl and 4 for Alt.",
    },
    {
      names: "expand, collapse, open, close, doubleClick",
      summary:
        "The user has acted on an item of a tree. They get TREE, LIST or KEYBOARD, and the item's value.",
      differs: "A tree has no second pane, so the control is LIST only with the property ListOnly.",
    },
    {
      names: "columnSorted",
      summary:
        "The user has sorted a tree by a click on a heading. It gets the column's number, and ASC or DESC.",
    },
    {
      names: "columnWidth",
      summary:
        "The user has dragged the edge of a tree's heading. It gets the column's number, from 0, and its width in cells.",
    },
    {
      names: "representationChanging, representationChanged",
      summary:
        "The user begins, or ends, [renaming an item](widgets.md#trees) of a tree that has the property InlineEdit.",
      differs: "F2 begins the renaming, and a double click opens the item.",
    },
    {
      names: "copyTo, createShortcutTo, moveTo, moveFrom, moveWithin",
      summary:
        "The user has [dragged an item](widgets.md#drag-and-drop) of a tree, or a picture, onto another.",
      differs:
        "One item is dragged at a time. A format is only a name, so the usual action is a move unless DropActions says otherwise.",
    },
    {
      names: "Viewport_Resized, Column_Resized",
      summary: "A grid has a new size, or `$columnsyntax` has shown a hidden column again.",
      differs:
        "The pixels are counted from character cells, and neither a user nor the property ColumnWidth can resize a column.",
    },
    {
      names: "Resized",
      summary: "An attached widget has a new size.",
      differs: "The pixels are counted from character cells.",
    },
    {
      names: "onEdit",
      summary: "The user has changed the text of a field that has the property OnEdit.",
      differs: "It fires at once, whatever EditDelay says.",
    },
    { names: "onTabButton", summary: "The user has pressed the button of a tab." },
    { names: "loadError", summary: "An HTML widget could not load its page." },
    { names: "option, preDisplay", summary: "A menu item is chosen, or is about to be shown." },
  ],
  "dynamic pages": [
    {
      names: "onChange, onEdit, onFocus, onBlur, onClick, onDblClick, onKeyPress",
      summary:
        "The user has acted on a field in the browser. Each may be a `webtrigger`, or a trigger that is `public web`.",
    },
    {
      names: "onSyntaxError, onSyntaxErrorResolved",
      summary:
        "The browser has found an entry wrong, or right again. If the first returns false, the error is not shown.",
    },
    {
      names: "showError, clearError",
      summary:
        "The server has found a field wrong, or that field has since changed or gone. If the first returns false, the error is not shown.",
      differs: "They may activate an operation on the server.",
    },
  ],
};
