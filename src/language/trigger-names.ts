// The triggers that each kind of object has. Widgets add their own to fields and entities.
export type TriggerOwnerKind = "component" | "entity" | "field" | "menu item";

export const TRIGGER_NAMES = {
  component: [
    "accept",
    "apStart",
    "clear",
    "erase",
    "getFocus",
    "keyboardSwitch",
    "loseFocus",
    "menu",
    "postActivate",
    "postRequest",
    "preActivate",
    "preRequest",
    "print",
    "pullDown",
    "quit",
    "receiveMessage",
    "retrieve",
    "retrieveSequential",
    "store",
    "userKey",
  ],
  entity: [
    "create",
    "delete",
    "deleteUp",
    "detail",
    "error",
    "getFocus",
    "help",
    "leaveModified",
    "leaveModifiedKey",
    "leavePrinted",
    "lock",
    "menu",
    "postDeserialize",
    "postSerialize",
    "preDeserialize",
    "preSerialize",
    "read",
    "remove",
    "validate",
    "validateKey",
    "write",
    "writeUp",
  ],
  "menu item": ["option", "preDisplay"],
  field: [
    "detail",
    "error",
    "formatFromDbms",
    "formatFromDisplay",
    "formatToDbms",
    "formatToDisplay",
    "getFocus",
    "help",
    "loseFocus",
    "menu",
    "next",
    "previous",
    "startModification",
    "validate",
    "valueChanged",
  ],
} as const satisfies Record<TriggerOwnerKind, readonly string[]>;

/** The triggers that widgets fire on their fields and entities. */
type WidgetTrigger =
  | "close"
  | "collapse"
  | "column_Resized"
  | "columnHeader_LClicked"
  | "columnSorted"
  | "columnWidth"
  | "copyTo"
  | "cornerButton_LClicked"
  | "createShortcutTo"
  | "doubleClick"
  | "expand"
  | "loadError"
  | "moveFrom"
  | "moveTo"
  | "moveWithin"
  | "onEdit"
  | "onTabButton"
  | "open"
  | "representationChanged"
  | "representationChanging"
  | "resized"
  | "rowHeader_LClicked"
  | "viewport_Resized";

/** A trigger that the runtime fires, in capitals, as compiled code is indexed. */
export type TriggerName = Uppercase<
  (typeof TRIGGER_NAMES)[TriggerOwnerKind][number] | WidgetTrigger
>;
