import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { chromium, type Locator } from "playwright-core";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

type Upload = { name: string; bytes: Uint8Array };
type Near = { near?: string };

function findChromium() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));
  const found = process.env.CHROMIUM || onPath.find((path) => existsSync(path));
  if (!found) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM to a browser's path.");
  return found;
}

/** Drives the sandbox's page in headless Chromium. Each step waits for what it needs, then for the bot's ack. */
export async function openBrowser(url: string, { width = 1180, height = 860, scale = 1 } = {}) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  const page = await browser.newPage({
    viewport: { width, height },
    deviceScaleFactor: scale,
    locale: "en-US",
  });
  page.setDefaultTimeout(Number(process.env.BROWSER_TIMEOUT_MS ?? 90_000));
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));

  // Only the top dialog can be used while one is open.
  const reachable = page.locator("dialog[open]:not(:has(dialog[open])), #root:not(:has(dialog[open]))");

  async function settle() {
    await page.locator(".workspace[aria-busy=false]").waitFor();
    const [problem] = await page.locator(".notice p").allInnerTexts();
    if (problem) throw new Error(`The page says: ${problem}`);
  }

  /** Of equal controls the last is taken, which is the newest; `near` looks in a block, then in the one above. */
  async function newest(control: Locator, near?: string) {
    const anywhere = reachable.locator(control);
    if (near === undefined) return anywhere.last();
    const blocks = reachable.locator(".block", { hasText: near });
    const [within, below] = [blocks.locator(control), blocks.locator("+ .block").locator(control)];
    await within.or(below).first().waitFor({ state: "attached" });
    return ((await within.count()) > 0 ? within : below).last();
  }

  async function press(button: Locator) {
    await button.click();
    await settle();
  }

  await page.goto(url);
  await settle();

  return {
    page,
    /** Script errors, and anything that the page tried and failed to load. */
    errors,

    async be(name: string) {
      await page.getByLabel("You are").selectOption({ label: name });
      await settle();
    },

    open: (view: "channel" | "messages" | "home") => press(page.locator(`nav [data-pane=${view}]`)),

    async command(text: string) {
      await page.getByLabel("Command", { exact: true }).fill(text);
      await press(page.getByRole("button", { name: "Send command" }));
    },

    /** A button, an overflow option, a move of the clock or an answer in a confirm dialog. */
    async click(label: string | RegExp, { near }: Near = {}) {
      const button = await newest(
        page.getByRole("button", { name: label, exact: true, includeHidden: true }),
        near,
      );
      await button.waitFor({ state: "attached" });
      if (!(await button.isVisible())) await button.locator("xpath=ancestor::details/summary").click();
      await press(button);
    },

    /** An input by its label or a menu by its placeholder. Options and users go by the names shown. */
    async fill(label: string, value: string | number | string[] | Upload, { near }: Near = {}) {
      await setField(
        await newest(page.getByLabel(label, { exact: true }).and(page.locator(".field")), near),
        value,
      );
      await settle();
    },

    submit: () => press(page.locator("dialog[open] button[type=submit]")),

    /** Closes whatever dialogs are open. */
    async dismiss() {
      while ((await page.locator("dialog[open]").count()) > 0)
        await press(reachable.getByRole("button", { name: /^(Close|Cancel|Back)$/ }).last());
    },

    /** Waits for some text to be on the screen, and gives where it is. */
    async see(text: string | RegExp) {
      const found = reachable.getByText(text).filter({ visible: true }).last();
      await found.waitFor().catch(async (cause) => {
        throw new Error(
          `${text} is not on the screen, which ends:\n${(await reachable.innerText()).slice(-1500)}`,
          { cause },
        );
      });
      return found;
    },

    /** The text of the open dialog, or else of the whole page. */
    text: () => reachable.innerText(),

    async download(title: string) {
      const link = page.getByRole("link", { name: title }).last();
      const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
      return readFile(await download.path());
    },

    resize: (width: number, height: number) => page.setViewportSize({ width, height }),
    screenshot: (path: string) => page.screenshot({ path, animations: "disabled" }),
    close: () => browser.close(),
  };
}

async function setField(field: Locator, value) {
  const kind = await field.evaluate((element: HTMLInputElement) => element.type);
  if (kind === "select-one") return field.selectOption({ label: value });
  if (kind === "file") {
    await field.setInputFiles({
      name: value.name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(value.bytes),
    });
    return field.locator("..").getByText(`Attached: ${value.name}`).waitFor();
  }
  if (kind !== "fieldset") return field.fill(String(value));

  const wanted = [value].flat();
  for (const box of await field.getByRole("checkbox").all()) {
    if (!wanted.includes(await box.getAttribute("aria-label"))) await box.uncheck();
  }
  for (const label of wanted) await field.getByLabel(label, { exact: true }).check();
}
