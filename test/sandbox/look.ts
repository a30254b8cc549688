import { join } from "node:path";
import type { Office } from "./office.ts";
import type { openBrowser } from "./page/browser.ts";

/** Waits for the bot and for some text. If SCREENSHOTS names a folder, a picture of the view goes there. */
export function lookerFor(office: Office, browser: Awaited<ReturnType<typeof openBrowser>>, series: string) {
  let pictures = 0;
  return async (name: string, expected: string | RegExp) => {
    await office.settle();
    const found = await browser.see(expected);
    const folder = process.env.SCREENSHOTS;
    if (!folder) return;
    await found.scrollIntoViewIfNeeded();
    // Charts are drawn in, so they need a moment.
    await browser.page.waitForTimeout(400);
    await browser.screenshot(join(folder, `${series}-${String(++pictures).padStart(2, "0")}-${name}.png`));
  };
}
