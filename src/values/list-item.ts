// An item of an associative list: `id=value`. In the id, `%` makes `=`, `:` or `%` an ordinary sign.

export function idPart(item: string): string {
  const equals = findEquals(item);
  const id = equals < 0 ? item : item.slice(0, equals);
  return id.includes("%") ? id.replace(/%([=:%])/g, "$1") : id;
}

/** An item without an equals sign is its own value. */
export function valuePart(item: string): string {
  return item.slice(findEquals(item) + 1);
}

export function pairItem(id: string, value: string): string {
  return `${id.replace(/=|%(?=[=:%]|$)/g, "%$&")}=${value}`;
}

function findEquals(item: string): number {
  const first = item.indexOf("=");
  if (item[first - 1] !== "%") return first;
  for (let index = 0; index < item.length; index++) {
    if (item[index] === "=") return index;
    if (item[index] === "%") index++;
  }
  return -1;
}
