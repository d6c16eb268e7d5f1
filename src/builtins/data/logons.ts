import { nodeCrypto } from "../../crypto/algorithm.js";

const TOKEN_BYTES = 18;

/** What a session knows of the logons to its database paths, for `$user`, `$password` and `open`. */
export class Logons {
  static readonly partOf = "session";
  /** The logon that `open` was last given for each path. */
  readonly byPath = new Map<string, string>();
  private readonly tokens = new Map<string, string>();

  /** Returns a token that tells nothing about the password, and that this session's `open` takes in its place. */
  conceal(password: string): string {
    if (password === "") return "";
    const token =
      this.tokens.get(password) ??
      `(!${nodeCrypto().randomBytes(TOKEN_BYTES).toString("base64")}!)`;
    this.tokens.set(password, token);
    return token;
  }

  /** Puts the password in the place of its token in `Name|User|Password`. Spaces around the user and token are layout. */
  reveal(logon: string): string {
    const [database, user = "", token = ""] = logon.split("|");
    const [password] = [...this.tokens].find(([, known]) => known === token.trim()) ?? [];
    return password === undefined ? logon : [database, user.trim(), password].join("|");
  }
}
