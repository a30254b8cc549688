import { createCipheriv, createDecipheriv, hkdfSync, randomBytes, randomUUID } from "node:crypto";
import { mkdir, open, readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";

const CIPHER = "aes-256-gcm";
const [NONCE_BYTES, TAG_BYTES] = [12, 16];
const NAME = /^(\d+)-(\w*)-[\da-f-]+$/;

export interface Kept {
  name: string;
  /** By the machine's clock. */
  at: number;
  /** Empty if nobody is waiting for it. */
  user: string;
  /** Null if it was half written, or was sealed under another token. */
  body: object | null;
}

/**
 * What Slack has been told was received, and the desk has not yet saved. It is a folder of files, because a busy desk holds
 * the database's lock. Someone may have typed a patient's name, so each file is sealed with a key made from the bot's token.
 */
export class Tray {
  private readonly key: Buffer;

  constructor(
    private readonly folder: string,
    secret: string,
  ) {
    this.key = Buffer.from(hkdfSync("sha256", secret, "", "interpreter-desk tray", 32));
  }

  /** Resolves, with the name to remove it by, once it is on the disk. */
  async keep(user: string | undefined, body: object): Promise<string> {
    const name = `${Date.now()}-${user?.replace(/\W/g, "_") ?? ""}-${randomUUID()}`;
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.key, nonce);
    const sealed = Buffer.concat([cipher.update(JSON.stringify(body)), cipher.final()]);
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    const file = await open(join(this.folder, name), "wx", 0o600);
    try {
      await file.writeFile(Buffer.concat([nonce, cipher.getAuthTag(), sealed]));
      await file.sync();
    } catch (error) {
      await this.remove(name);
      throw error;
    } finally {
      await file.close();
    }
    return name;
  }

  remove(name: string): Promise<void> {
    return rm(join(this.folder, name), { force: true });
  }

  /** The oldest first. */
  async contents(): Promise<Kept[]> {
    const kept: Kept[] = [];
    for (const name of (await readdir(this.folder).catch(orNothing)) ?? []) {
      const [, at, user = ""] = NAME.exec(name) ?? [];
      // Another bot on the same database may remove its own meanwhile.
      const bytes = at && (await readFile(join(this.folder, name)).catch(orNothing));
      if (bytes) kept.push({ name, at: Number(at), user, body: this.unseal(bytes) });
    }
    return kept.sort((a, b) => a.at - b.at);
  }

  private unseal(bytes: Buffer): object | null {
    try {
      const decipher = createDecipheriv(CIPHER, this.key, bytes.subarray(0, NONCE_BYTES));
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      const sealed = bytes.subarray(NONCE_BYTES + TAG_BYTES);
      return JSON.parse(Buffer.concat([decipher.update(sealed), decipher.final()]).toString());
    } catch {
      return null;
    }
  }
}

function orNothing(error: NodeJS.ErrnoException): null {
  if (error.code === "ENOENT") return null;
  throw error;
}
