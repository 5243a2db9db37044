import { generateKeyPairSync, randomBytes, verify } from "node:crypto";
import { lazy } from "../../analyzers/collections.ts";
import { type Account, Refusal } from "./http.ts";

/** One registered App, and the tokens that were handed out. */
export class Accounts {
  readonly appId = 4242;
  readonly slug = "ctorlint-local";
  readonly webhookSecret = randomBytes(16).toString("hex");
  private readonly keyPair = lazy(() =>
    generateKeyPairSync("rsa", {
      modulusLength: 2048,
      publicKeyEncoding: { type: "spki", format: "pem" },
      privateKeyEncoding: { type: "pkcs1", format: "pem" },
    }),
  );
  /** How long a new token is still refused. */
  tokenDelayMs = 0;
  private readonly tokens = new Map<string, Account & { validFrom: number }>();

  get keys(): { publicKey: string; privateKey: string } {
    return this.keyPair();
  }

  issueToken(account: Account): string {
    const token = `${account.kind === "user" ? "ghp" : "ghs"}_${randomBytes(18).toString("hex")}`;
    this.tokens.set(token, { ...account, validFrom: Date.now() + this.tokenDelayMs });
    return token;
  }

  expireTokens(installationId: number): void {
    for (const [token, account] of this.tokens)
      if (account.installationId === installationId) this.tokens.delete(token);
  }

  accountOf(authorization = ""): Account {
    const account = this.tokens.get(authorization.split(" ")[1] ?? "");
    if (!account || Date.now() < account.validFrom) throw new Refusal(401, "Bad credentials");
    return account;
  }

  requireApp(authorization = ""): void {
    const [header, claims = "", signature = ""] = authorization.replace(/^bearer /i, "").split(".");
    const signed = Buffer.from(`${header}.${claims}`);
    const isSigned = verify("sha256", signed, this.keys.publicKey, Buffer.from(signature, "base64url"));
    if (!isSigned || Number(JSON.parse(Buffer.from(claims, "base64url").toString()).iss) !== this.appId) {
      throw new Refusal(401, "A JSON web token could not be decoded");
    }
  }
}
