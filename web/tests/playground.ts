// Drives the built page as a user does: from disk, offline, in Chromium or in Firefox.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import playwright, { type Browser, type BrowserType, type Page } from "playwright-core";

// This file runs as web/dist/tests/playground.js.
export const pageUrl = new URL("../../../build-web/page/playground.html", import.meta.url);

let browser: Promise<Browser> | undefined;
after(async () => (await browser)?.close());

const browserName = process.env.PAUTA_BROWSER === "firefox" ? "firefox" : "chromium";

function launch(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => [browserName, `${browserName}-esr`].map((name) => join(folder, name)));
  const setting = browserName.toUpperCase();
  const executablePath = process.env[setting] ?? onPath.find(existsSync);
  assert.ok(executablePath, `put ${browserName} on the PATH, or name it in ${setting}`);
  if (browserName === "chromium")
    return playwright.chromium.launch({
      executablePath,
      args: ["--disable-gpu", "--disable-quic"],
    });
  // Playwright's usual driver needs a patched Firefox. This one speaks WebDriver BiDi to any.
  const { _bidiFirefox } = playwright as unknown as { _bidiFirefox: BrowserType };
  return _bidiFirefox.launch({ executablePath, channel: "moz-firefox" });
}

export class Playground {
  constructor(readonly page: Page) {}

  /** Waits for the page to catch up with the last edit. */
  async settle(): Promise<void> {
    await this.page.waitForSelector('body[aria-busy="false"]');
  }

  async visit(fragment = ""): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(pageUrl.href + fragment);
    await this.settle();
  }

  async fill(label: string, text: string): Promise<void> {
    await this.page.getByRole("textbox", { name: label, exact: true }).focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    // Firefox's driver would type it key by key, and the editor would indent each line.
    await this.page.evaluate((all) => document.execCommand("insertText", false, all), text);
    await this.settle();
  }

  /** By way of the clipboard, in place of the whole source. */
  async paste(text: string): Promise<void> {
    await this.page.evaluate((copied) => {
      const area = document.body.appendChild(document.createElement("textarea"));
      area.value = copied;
      area.oncopy = () => window.setTimeout(() => area.remove());
      area.focus();
      area.select();
    }, text);
    await this.page.keyboard.press("ControlOrMeta+c");
    await this.page.getByRole("textbox", { name: "Source", exact: true }).focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.press("ControlOrMeta+v");
  }

  /** Compares the source with its own listing, after a change to that. */
  async compareWith(change: (listing: string) => string): Promise<void> {
    // An editor draws only the lines that are in sight.
    const size = this.page.viewportSize();
    await this.page.setViewportSize({ width: 1400, height: 1400 });
    await this.sees("#code .cm-line", /ret .*\s*$/);
    const listing = (await this.page.locator("#code .cm-line").allTextContents()).join("\n");
    if (size) await this.page.setViewportSize(size);
    await this.page.click("#view-compare");
    await this.fill("Your compiler's output", change(listing));
    await this.click("Compare");
  }

  async write(lang: string, text: string): Promise<void> {
    await this.fill("Source", text);
    await this.page.selectOption("#language", lang);
    await this.settle();
    await this.page.getByRole("textbox", { name: "Source", exact: true }).focus();
  }

  async open(name: string, buffer: Buffer): Promise<void> {
    await this.page.setInputFiles("#file", { name, mimeType: "application/octet-stream", buffer });
  }

  /** Firefox's driver tells of no downloads, so there the bytes are taken on their way out. */
  async download(label: string): Promise<Buffer> {
    if (browserName === "chromium") {
      const download = this.page.waitForEvent("download");
      await this.page.selectOption("#download", { label });
      return readFile(await (await download).path());
    }
    const caught = await this.page.evaluateHandle(() => ({
      blob: new Promise<Blob>((resolve) => {
        URL.createObjectURL = (blob: Blob) => (resolve(blob), "");
        HTMLAnchorElement.prototype.click = () => undefined;
      }),
    }));
    await this.page.selectOption("#download", { label });
    return Buffer.from(
      await caught.evaluate(async ({ blob }) => [
        ...new Uint8Array(await (await blob).arrayBuffer()),
      ]),
    );
  }

  async click(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).last().click();
  }

  async link(): Promise<string> {
    await this.click("Share");
    await this.page.waitForSelector("#share-dialog[open]");
    const link = await this.page.inputValue("#link");
    await this.page.keyboard.press("Escape");
    return new URL(link).hash;
  }

  /** Waits until the texts of the selected elements are these, or together match a pattern. */
  async sees(selector: string, expected: string[] | RegExp): Promise<void> {
    for (const deadline = Date.now() + 30_000; ; await setTimeout(20)) {
      const texts = await this.page.locator(selector).allTextContents();
      const matches =
        expected instanceof RegExp
          ? expected.test(texts.join("\n"))
          : isDeepStrictEqual(texts, expected);
      if (matches) return;
      assert.ok(Date.now() < deadline, `${selector} has ${JSON.stringify(texts)}, not ${expected}`);
    }
  }
}

/** A test in a new browser profile. It also fails if the page throws, or asks the network. */
export function scenario(name: string, steps: (playground: Playground) => Promise<void>): void {
  test(`${name} (${browserName})`, async () => {
    const context = await (
      await (browser ??= launch())
    ).newContext({ offline: browserName === "chromium" });
    try {
      const page = await context.newPage();
      const complaints: string[] = [];
      page.on("pageerror", (error) => complaints.push(error.message));
      page.on(
        "request",
        (request) => /^(file|blob|data):/.test(request.url()) || complaints.push(request.url()),
      );
      const playground = new Playground(page);
      await playground.visit();
      await steps(playground);
      assert.deepEqual(complaints, []);
    } finally {
      await context.close();
    }
  });
}
