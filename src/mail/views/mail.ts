export interface Mail {
  subject: string;
  text: string;
  html: string;
  file?: { name: string; bytes: Uint8Array };
}

/** HTML that we wrote. A plain string is always data, and is escaped wherever it is shown. */
export class Html {
  constructor(readonly source: string) {}
}

type Part = string | Html | false | null | undefined | readonly Part[];

function sourceOf(part: Part): string {
  if (!part) return "";
  if (part instanceof Html) return part.source;
  if (typeof part !== "string") return part.map(sourceOf).join("");
  return part.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...values: Part[]): Html {
  return new Html(parts.reduce((head, part, index) => head + sourceOf(values[index - 1]) + part));
}

// Mail programs drop style sheets, so each element carries its own. One column suits a phone.

export function page(title: string, ...parts: Part[]): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"></head>
<body style="margin:0;padding:12px;font:16px/1.4 -apple-system,'Segoe UI',Roboto,Arial,sans-serif;color:#1d1d1d;background:#fff">
<div style="max-width:560px;overflow-wrap:anywhere">
<h1 style="font-size:20px;line-height:1.25;margin:0 0 8px">${title}</h1>
${parts}
</div></body></html>`.source;
}

export function paragraph(...parts: Part[]): Html {
  return html`<p style="margin:0 0 12px">${parts}</p>\n`;
}

export function heading(text: string): Html {
  return html`<h2 style="font-size:16px;margin:20px 0 8px">${text}</h2>\n`;
}

export function smallPrint(...parts: Part[]): Html {
  return html`<p style="margin:16px 0 0;font-size:14px;color:#555">${parts}</p>\n`;
}

export const COLORS = { yes: "#0b6b3a", no: "#a4262c", changed: "#9a5b00", plain: "#454545" };

/** One booking or one visit, with a stripe down its side. */
export function box(color: string, title: string, ...lines: Part[]): Html {
  return html`<div style="margin:0 0 12px;padding:8px 12px;border:1px solid #ddd;border-left:4px solid ${color}">
<div><b>${title}</b></div>
${lines.map((line) => line && html`<div>${line}</div>\n`)}</div>\n`;
}

/** Tall enough for a thumb. */
export function button(label: string, link: string, color: string, isSolid = false): Html {
  const colors = isSolid ? `background:${color};color:#fff` : `color:${color}`;
  return html`<a href="${link}" style="display:inline-block;margin:8px 8px 0 0;padding:10px 22px;border:1px solid ${color};border-radius:6px;font-weight:bold;text-decoration:none;${colors}">${label}</a> `;
}
