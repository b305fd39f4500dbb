// Uses the extension as a person would, in a VS Code that `./run` serves on loopback.
// The arguments are the editor's address, the project's folder, the ablej to use, and the browser.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, type Page } from "playwright-core";

const [address, project, ablej, browserPath] = process.argv.slice(2);
/** Only an editor that hangs takes this long, in milliseconds. */
const PATIENCE = 90_000;

async function sees(page: Page, selector: string, text: string): Promise<void> {
  await page.locator(selector, { hasText: text }).first().waitFor();
  console.log(`ok: ${selector} shows "${text}"`);
}

/** Types into the quick input, and takes the entry that has `entry` in it. */
async function pick(page: Page, typed: string, entry: string): Promise<void> {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(typed);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: entry }).first().click();
}

const command = (page: Page, title: string) => pick(page, `>${title}`, title);
const goTo = (page: Page, place: string) => pick(page, `:${place}`, "Go to line");

/** Leaves the record that the plugins leave. Nothing else tells the editor where ablej is. */
function build(): void {
  const record = { version: 1, executable: ablej, source: 17, sources: [join(project, "src")] };
  mkdirSync(join(project, "build/ablej"), { recursive: true });
  writeFileSync(join(project, "build/ablej/main.json"), JSON.stringify(record));
}

async function use(page: Page): Promise<void> {
  await page.goto(`${address}/?folder=${project}`);
  await sees(page, ".notifications-toasts", "Build the project once");
  build();

  await command(page, "Notifications: Clear All Notifications");
  await pick(page, "Wave.jext", "Wave.jext");
  await page.locator(".squiggly-error").first().waitFor();

  await goTo(page, "4:22");
  await command(page, "Show or Focus Hover");
  await sees(page, ".monaco-hover", "did you mean `phase`");
  await page.keyboard.press("Escape");
  await command(page, "Quick Fix");
  await sees(page, ".action-widget", "phase");
  await page.keyboard.press("Enter");
  await page.locator(".squiggly-error").first().waitFor({ state: "detached" });

  await goTo(page, "4:22");
  await command(page, "Show or Focus Hover");
  await sees(page, ".monaco-hover", "complex Wave.phase");
  await page.keyboard.press("Escape");
  await command(page, "Go to Definition");
  await sees(page, ".statusbar", "Ln 2, Col 13");

  await goTo(page, "4:27");
  await command(page, "Trigger Suggest");
  await sees(page, ".suggest-widget", "conj");
  await page.keyboard.press("Escape");

  await command(page, "ablej: Show the Plain Java");
  await sees(page, ".view-lines", "ablej.runtime.Complex");
}

async function main(): Promise<void> {
  const browser = await chromium.launch({ executablePath: browserPath, args: ["--disable-gpu"] });
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  // The editor would otherwise ask its gallery for news.
  const isOutside = (url: URL) => url.origin !== address;
  await page.route(isOutside, (route) => route.abort());

  try {
    await use(page);
  } finally {
    await page.screenshot({ path: join(project, "../last.png") });
    await browser.close();
  }
}

void main();
