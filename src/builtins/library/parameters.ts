export const SOURCE = { name: "Source", type: "string" } as const;
export const TARGET = { name: "Target", type: "target" } as const;
export const LIST = { name: "List", type: "list" } as const;
export const CHANGED_LIST = { name: "List", type: "target" } as const;
