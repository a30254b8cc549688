// The agencies' and clinics' side of the mail, as plain pages beside the workspace.
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { Html, html, page, paragraph } from "../../../src/mail/views/mail.ts";
import { bounceOf, linksIn, replyTo } from "./compose.ts";
import type { MemoryMailbox } from "./mailbox.ts";
import type { MailServer, Sent } from "./server.ts";

const WAYS = {
  "Send the reply": (mail: Sent, words: string) => replyTo(mail, words),
  "Send it as a forger": (mail: Sent, words: string) => replyTo(mail, words, { dmarc: "fail" }),
  "Send it as an absence note": (mail: Sent, words: string) =>
    replyTo(mail, words, { headers: { "Auto-Submitted": "auto-replied" } }),
  "Bounce the mail": async (mail: Sent) => bounceOf(mail),
};

type Parts = { server: MailServer; mailbox: MemoryMailbox; settle: () => Promise<unknown> };

export function inboxPages({ server, mailbox, settle }: Parts) {
  const replies = new Map<Sent, string[]>();

  function listPage() {
    const recipients = [...new Set(server.sent.map(({ recipient }) => recipient))];
    const entry = (mail: Sent) =>
      paragraph(
        html`<a href="/mail/${String(server.sent.indexOf(mail))}">${mail.subject}</a>`,
        (replies.get(mail) ?? []).map((words) => html`<br>You replied: ${words}`),
      );
    return page(
      "The agencies' and clinics' inboxes",
      paragraph(
        "These mails went to a server on this machine, and no further. ",
        html`<a href="/mail">Refresh</a>`,
      ),
      recipients.length === 0 && paragraph("Nothing has been sent yet. Approve the proposal first."),
      recipients.map((recipient) => [
        html`<h2 style="font-size:16px">${recipient}</h2>`,
        server.sent
          .filter((mail) => mail.recipient === recipient)
          .reverse()
          .map(entry),
      ]),
    );
  }

  /** The mail as it was sent, with its reply links leading to the form under it. */
  function mailPage(mail: Sent, words: string) {
    const path = `/mail/${server.sent.indexOf(mail)}`;
    const links = linksIn(mail).values();
    const body = /<body[^>]*>(.*)<\/body>/s
      .exec(mail.html)![1]
      .replace(
        /href="mailto:[^"]*"/g,
        () => `href="${path}?words=${encodeURIComponent(links.next().value!.text)}#reply"`,
      );
    return page(
      mail.subject,
      paragraph(
        html`<a href="/mail">Inboxes</a> · To ${mail.recipient}`,
        mail.attachments.map(({ filename }) => html` · <a href="${path}/file">${filename}</a>`),
      ),
      html`<hr>`,
      new Html(body),
      html`<hr><form id="reply" method="post" action="${path}">
        <label>Your reply<br><textarea name="words" rows="6" style="width:96%;font:inherit">${words}</textarea></label>
        ${Object.keys(WAYS).map((way) => html`<button name="way" value="${way}" style="margin:4px;padding:8px">${way}</button>`)}
      </form>`,
    );
  }

  return async (request: IncomingMessage, response: ServerResponse, { pathname, searchParams }: URL) => {
    const [, , number, part] = pathname.split("/");
    const mail = server.sent[Number(number)];
    if (mail && request.method === "POST") {
      const form = new URLSearchParams(await text(request));
      const words = form.get("words") ?? "";
      mailbox.add(await (WAYS[form.get("way")!] ?? WAYS["Send the reply"])(mail, words));
      replies.set(mail, [...(replies.get(mail) ?? []), words]);
      await settle();
      return response.writeHead(303, { location: "/mail" }).end();
    }
    const file = part === "file" && mail?.attachments[0];
    if (file)
      return response.writeHead(200, { "content-type": "text/plain; charset=utf-8" }).end(file.content);
    response
      .writeHead(200, { "content-type": "text/html; charset=utf-8" })
      .end(mail ? mailPage(mail, searchParams.get("words") ?? "") : listPage());
  };
}
