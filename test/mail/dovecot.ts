// Debian's Dovecot on loopback, with a sign-in service that it asks about tokens.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { ImapFlow } from "imapflow";
import { vi } from "vitest";
import { listen } from "../sandbox/slack/loopback.ts";

const DOVECOT = "/usr/sbin/dovecot";
/** `.ci/run` sets NEED_DOVECOT, so that there these tests fail and are never skipped. */
export const hasDovecot = existsSync(DOVECOT) || Boolean(process.env.NEED_DOVECOT);

export const PASSWORD = "t0p/s3cret#?";
export const CLIENT_SECRET = "client-s3cret";
export const REFRESH_TOKEN = "refresh-s3cret";

/** Gives tokens as Microsoft and Google do, and says whose they are. */
export async function startSignInService() {
  const grants: Record<string, string>[] = [];
  const valid = new Set<string>();
  const service = { grants, valid, owner: "" };
  const server = createServer(async (request, response) => {
    const send = (status: number, body: object) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    const token = new URL(request.url!, "http://127.0.0.1").searchParams.get("access_token");
    if (token !== null)
      return valid.has(token) ? send(200, { email: service.owner }) : send(401, { error: "invalid_token" });
    const grant = Object.fromEntries(new URLSearchParams(await text(request)));
    grants.push(grant);
    if (grant.client_secret !== CLIENT_SECRET)
      return send(401, { error: "invalid_client", error_description: `Bad secret ${grant.client_secret}` });
    valid.add(`access-s3cret-${grants.length}`);
    send(200, { access_token: `access-s3cret-${grants.length}`, expires_in: 3599, token_type: "Bearer" });
  });
  return Object.assign(service, await listen(server));
}

export async function startDovecot(signInOrigin: string) {
  const folder = mkdtempSync(join(tmpdir(), "desk-dovecot-"));
  chmodSync(folder, 0o755);
  mkdirSync(join(folder, "mail"));
  chmodSync(join(folder, "mail"), 0o777);
  const spare = await listen(createServer());
  await spare.close();
  const { port } = spare;
  const { username, uid, gid } = userInfo();
  const asUser = `default_internal_user=${username}\ndefault_login_user=${username}\ndefault_internal_group=${gid}\nservice anvil {\n chroot=\n}`;
  writeFileSync(
    join(folder, "oauth"),
    `tokeninfo_url=${signInOrigin}/info?access_token=\nusername_attribute=email\n`,
  );
  writeFileSync(
    join(folder, "conf"),
    `base_dir=${folder}/run
state_dir=${folder}/state
log_path=${folder}/log
protocols=imap
listen=127.0.0.1
ssl=no
mail_location=maildir:${folder}/mail/%u
auth_mechanisms=plain login xoauth2
auth_failure_delay=0
${uid === 0 ? "" : asUser}
passdb {
  driver=oauth2
  mechanisms=xoauth2
  args=${folder}/oauth
}
passdb {
  driver=static
  mechanisms=plain login
  args="password=${PASSWORD}"
}
userdb {
  driver=static
  args=${uid === 0 ? "uid=nobody gid=nogroup" : `uid=${uid} gid=${gid}`}
}
service imap-login {
  ${uid === 0 ? "" : "chroot="}
  inet_listener imap {
    port=${port}
  }
}
`,
  );
  const child = spawn(DOVECOT, ["-F", "-c", join(folder, "conf")], { stdio: "inherit" });
  const ended = once(child, "close");
  const answers = () =>
    new Promise((resolve) => {
      const socket = connect(port, "127.0.0.1");
      socket.on("error", () => resolve(false)).once("data", () => resolve(Boolean(socket.destroy())));
    });
  await vi.waitUntil(answers, { timeout: 60_000 });

  /** As someone else who has the mailbox open. */
  async function using<T>(user: string, work: (client: ImapFlow) => Promise<T>) {
    const client = new ImapFlow({
      host: "127.0.0.1",
      port,
      secure: false,
      auth: { user, pass: PASSWORD },
      logger: false,
    });
    await client.connect();
    try {
      return await work(client);
    } finally {
      await client.logout();
    }
  }
  return {
    port,
    using,
    urlOf: (user: string, password = PASSWORD, path = "") =>
      `imap://${encodeURIComponent(user)}:${encodeURIComponent(password)}@127.0.0.1:${port}${path}`,
    append: (user: string, raw: Buffer | string, path = "INBOX") =>
      using(user, (client) => client.append(path, raw)),
    async close() {
      child.kill();
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
