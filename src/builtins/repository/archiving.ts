// `$ude("archive")`: puts the sources of resources in an archive, where [RESOURCES] can find them.
import { parse, posix, relative } from "node:path";
import { itemsOf } from "../../exchange/repository/rows.js";
import { isInArchive } from "../../files/places.js";
import type { Volume } from "../../files/volume.js";
import { attempt } from "../../runtime/session/files.js";
import type { Session } from "../../runtime/session/session.js";
import { SOURCE_FOLDER } from "../../sources/catalog.js";
import { List } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import { presentResources } from "./output.js";
import { isOptionOn, type UdeOutcome, type UdeRequest } from "./request.js";
import { folderOfResource, type Resource } from "./resources.js";

const MAX_DESCRIPTION_LENGTH = 511;

/** A list of resources makes a new archive and saves it. A single resource is added, and waits for `flush`. */
export function archiveResources(session: Session, request: UdeRequest): UdeOutcome {
  const { files } = session;
  const name = request.target.replace(/:$/, "");
  if (!isInArchive(`${name}:`))
    throw new ProcError("UUDEERR_OPERAND", `The name of an archive ends in .uar or .zip`);
  const isList = request.words[0] === "list";
  const requests = isList ? List.parse(request.source).items().flatMap(requestIn) : [request];
  const resources = requests.flatMap((one) => (one.source ? presentResources(session, one) : []));
  if (resources.length === 0) return { result: 0 };
  const contents = new Map(
    resources.map((resource) => [placeOf(session, resource), files.read(resource.file, true)]),
  );
  const description = request.options.get("description")?.slice(0, MAX_DESCRIPTION_LENGTH);
  if (isList && description) contents.set(`uar/${parse(name).name}.ver`, Buffer.from(description));
  attempt("UUDEERR_GENERAL", `write ${name}`, () => {
    const { volume } = files.find(`${name}:`);
    if (!isOptionOn(request, "append", !isList) && volume.facts("")) empty(volume, "");
    for (const [path, bytes] of contents) volume.write(path, bytes, "replace");
    if (isList) volume.flush();
  });
  return { result: resources.length };
}

/** Reads an item such as `type=message·;name=HI·;library=SEA`. */
function requestIn(item: string): UdeRequest[] {
  const options = new Map(Array.from(itemsOf(item), ([id, value]) => [id.toLowerCase(), value]));
  const [type, source = ""] = [options.get("type"), options.get("name")];
  return type ? [{ words: [type.toLowerCase()], source, target: "", options }] : [];
}

/** A source keeps its subfolders, so that two files of one name stay apart. */
function placeOf({ program }: Session, resource: Resource): string {
  const own = relative(posix.join(program.configuration.directory, SOURCE_FOLDER), resource.file);
  const name = own.startsWith("..") ? own.replace(/^.*[/:]/, "") : own;
  return posix.join(folderOfResource(resource), name);
}

function empty(volume: Volume, folder: string): void {
  for (const { name, type } of volume.list(folder)) {
    const path = posix.join(folder, name);
    if (type === "FILE") volume.remove(path);
    else empty(volume, path);
    if (volume.facts(path)) volume.removeFolder(path);
  }
}
