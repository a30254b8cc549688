// Makes the README's picture of a proposal. It looks like Slack if the fonts Lato and Noto Color Emoji are installed.
import { fileURLToPath } from "node:url";
import { openBrowser } from "./page/browser.ts";
import { startSandbox } from "./sandbox.ts";

const sandbox = await startSandbox("city", {
  today: "2027-01-11",
  settings: { planFor: "lowest-bill", staffVideoMinutes: 2, staffVideoService: "use the video cart" },
});
const browser = await openBrowser(sandbox.url, { width: 390, height: 1600, scale: 2 });
await browser.see("Likely bill");
await browser.page
  .locator("article")
  .last()
  .screenshot({ path: fileURLToPath(new URL("../../docs/images/proposal.png", import.meta.url)) });
await browser.close();
await sandbox.close();
