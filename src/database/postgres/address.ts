// What follows PGS: in [PATHS]. What it leaves out comes from PGHOST, PGUSER, ~/.pgpass and the like.
import { userInfo } from "node:os";
import type { ClientConfig } from "pg";
import { ioError } from "../../values/proc-error.js";

export interface Address {
  readonly client: ClientConfig;
  readonly schema: string | undefined;
}

const SOURCE = /^(?:(.+?)(?::(\d+))?\/)?([^:/]*)(?::([^:/]+))?$/;

/** `{Host{:Port}/}Database{:Schema}|User|Password`, or a `postgresql://` URL in place of the first part. */
export function parseAddress(address: string): Address {
  const [source = "", user = "", ...rest] = address.trim().split("|");
  const password = rest.join("|");
  if (/^postgres(ql)?:\/\//i.test(source)) return fromUrl(source, user, password);
  const match = SOURCE.exec(source);
  if (!match) throw malformed();
  const [, host, port, database, schema] = match;
  const client = {
    host: host?.replace(/^\[(.*)\]$/, "$1"),
    port: port === undefined ? undefined : Number(port),
    database: database || undefined,
    user: user || process.env.PGUSER || userInfo().username,
    password: password || undefined,
  };
  return { client, schema };
}

function fromUrl(source: string, user: string, password: string): Address {
  if (!URL.canParse(source)) throw malformed();
  const url = new URL(source);
  if (user) url.searchParams.set("user", user);
  if (password) url.searchParams.set("password", password);
  return {
    client: { connectionString: url.href },
    schema: url.searchParams.get("schema") ?? undefined,
  };
}

/** It does not quote the address, which may hold a password. */
function malformed(): unknown {
  return ioError(
    "UIOSERR_LOGON_ERROR",
    "A PGS path is written PGS:host:port/database:schema|user|password",
  );
}
