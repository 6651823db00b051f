// Drives the built page as a user does: from disk, offline, in Chromium.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { chromium, type Browser, type Page } from "playwright-core";

// This file runs as web/dist/tests/playground.js.
export const pageUrl = new URL("../../../build-web/page/playground.html", import.meta.url);

let browser: Promise<Browser> | undefined;
after(async () => (await browser)?.close());

function launch(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, "put chromium on the PATH, or name it in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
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
    await this.page.keyboard.insertText(text);
    await this.settle();
  }

  async write(lang: string, text: string): Promise<void> {
    await this.page.selectOption("#language", lang);
    await this.fill("Source", text);
  }

  async open(name: string, buffer: Buffer): Promise<void> {
    await this.page.setInputFiles("#file", { name, mimeType: "application/octet-stream", buffer });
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
  test(name, async () => {
    const context = await (await (browser ??= launch())).newContext({ offline: true });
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
