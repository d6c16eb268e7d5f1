// An item of an associative list: `id=value`. In the id, `%` makes `=`, `:` or `%` an ordinary sign.

const EQUALS = "=".charCodeAt(0);
const ESCAPE = "%".charCodeAt(0);

export function idPart(item: string): string {
  const equals = findEquals(item);
  const id = equals < 0 ? item : item.slice(0, equals);
  return isPlain(id) ? id : id.replace(/%([=:%])/g, "$1");
}

/** An item without an equals sign is its own value. */
export function valuePart(item: string): string {
  return item.slice(findEquals(item) + 1);
}

export function pairItem(id: string, value: string): string {
  return `${isPlain(id) ? id : id.replace(/=|%(?=[=:%]|$)/g, "%$&")}=${value}`;
}

/** True only if both have an id and spell it alike. */
export function haveSameId(first: string, second: string): boolean {
  const equals = findEquals(first);
  for (let index = 0; index <= equals; index++)
    if (first.charCodeAt(index) !== second.charCodeAt(index)) return false;
  return equals >= 0;
}

// Ids are short, and for short text a loop is quicker than a call to a string's methods.
function isPlain(id: string): boolean {
  for (let index = 0; index < id.length; index++) {
    const code = id.charCodeAt(index);
    if (code === EQUALS || code === ESCAPE) return false;
  }
  return true;
}

function findEquals(item: string): number {
  for (let index = 0; index < item.length; index++) {
    const code = item.charCodeAt(index);
    if (code === EQUALS) return index;
    if (code === ESCAPE) index++;
  }
  return -1;
}
