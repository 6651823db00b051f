// Each view at a laptop's and a phone's width: it fits, and axe-core finds nothing. With
// SCREENSHOTS=FOLDER, each is saved there too.
import assert from "node:assert/strict";
import { join } from "node:path";
import axe from "axe-core";
import { scenario, type Playground } from "./playground.js";

const program = `int total;
void add(int n) {
  while (n > 0) { total = total + n; n = n - 1; }
}
void main() {
  read total;
  add(3);
  write total;
}`;

async function inspect({ page }: Playground, name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
  const overflow = await page.evaluate(() => document.body.scrollWidth - innerWidth);
  assert.ok(overflow <= 0, `${name} is ${overflow} pixels too wide`);
  const { violations } = (await page.evaluate("axe.run()")) as axe.AxeResults;
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
  );
  assert.deepEqual(found, [], name);
}

for (const [device, width, height, colours] of [
  ["laptop", 1366, 768, "light"],
  ["phone", 360, 740, "dark"],
] as const) {
  scenario(`each view fits a ${device}, and passes axe-core`, async (it) => {
    await it.page.setViewportSize({ width, height });
    await it.page.evaluate(axe.source);
    if ((await it.page.getAttribute("html", "data-theme")) !== colours)
      await it.click("Light or dark");
    await it.write("cmm", program);
    await it.click("Run");
    await it.sees("#status", /^Waiting/);
    await inspect(it, `${device}-debug`);
    for (const dialog of ["Course", "Share", "Paste a link"]) {
      await it.click(dialog);
      await it.page.waitForSelector("dialog[open]");
      await inspect(it, `${device}-${dialog.toLowerCase().replaceAll(" ", "-")}`);
      await it.page.keyboard.press("Escape");
    }
    await it.write(
      "cmm",
      "void main() {\n  int n; n = 3;\n  while (n > 0) n = n - 1;\n  write n;\n}",
    );
    await it.compareWith((listing) => listing.replace("gti", "gei"));
    await it.sees(".suspect code", ["value[[Comparison]]"]);
    await inspect(it, `${device}-compare`);
    await it.click("Step through both from here");
    await it.sees(".side .next", ["\tgti", "\tgei"]);
    await inspect(it, `${device}-pair`);
  });
}
