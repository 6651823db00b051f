// The debugging view: its ties, its motions, and programs that try to get the better of it.
import assert from "node:assert/strict";
import { scenario } from "./playground.js";

scenario("every example runs to its end with nothing wrong", async (it) => {
  const names = await it.page.locator("#examples optgroup option").allTextContents();
  assert.ok(names.length >= 8);
  for (const label of names) {
    await it.page.selectOption("#examples", { label });
    await it.settle();
    await it.click("Run");
    await it.sees("#status", /^Finished/);
    await it.sees("#output", /\S/);
    await it.sees("#problems .message", []);
  }
});

scenario("pointing at the source or the code lights up the other", async (it) => {
  await it.write("cmm", "/* 😀 ñ */ void main() {\n  write 3 + 4;\n}");
  await it.page.hover('#code .cm-line:has-text("addi")');
  await it.sees("#source .tied", ["3 + 4"]);
  await it.sees("#templates", /execute\[\[Write\]\]value\[\[Arithmetic\]\]$/);
  await it.page.hover('#source .cm-line span:text-is("4")');
  await it.sees("#code .tied", ["\tpushi 4"]);
});

scenario("breakpoints, frames and the timeline, by keyboard", async (it) => {
  await it.write(
    "cmm",
    "void f(int n) {\n  write n;\n  if (n) f(n - 1);\n}\nvoid main() { f(2); }",
  );
  for (const key of ["ControlOrMeta+Home", "ArrowDown", "F9", "Control+Enter"])
    await it.page.keyboard.press(key);
  await it.sees("#status", /^Breakpoint/);
  await it.page.keyboard.press("Control+Enter");
  await it.sees(".frame h3", /^fBP = \d+\nfBP = \d+\nmain/);
  await it.sees(".current .variable", ["BP+4n1"]);
  assert.equal(await it.page.locator(".arrow").count(), 3);
  await it.page.keyboard.press("Control+Shift+Enter");
  await it.sees(".current .variable", ["BP+4n2"]);
  await it.page.press("#timeline", "End");
  await it.sees("#output", ["210"]);
  await it.page.press("#timeline", "Home");
  await it.sees("#status", /step 0$/);
});

scenario("an endless loop can be stopped, and then stepped", async (it) => {
  await it.write("cmm", "void spin() {\n  while (1) write 7;\n}\nvoid main() {\n  spin();\n}");
  // Stepping over is one long request, so this ends the worker.
  await it.click("Over");
  await it.click("Stop");
  await it.sees("#status", /^Ready/);
  await it.click("Run");
  await it.click("Stop");
  await it.sees("#status", /^Paused/);
  await it.click("Back");
  await it.sees("#status", /^Ready · step [\d,]{7}/);
  await it.sees("#output", /^…7+$/);
});

scenario("nesting works up to its limit, and is refused past it", async (it) => {
  const programs = {
    cmm: (n: number) => `void main() { write ${"(1+".repeat(n)}1${")".repeat(n)}; }`,
    dlp: (n: number) => `main() { ${"if (1) {".repeat(n)} print 991; ${"}".repeat(n)} }`,
    tri: (n: number) => `${"begin ".repeat(n)}putint(991)${" end".repeat(n)}`,
  };
  for (const [extension, nested] of Object.entries(programs)) {
    await it.open(`deep.${extension}`, Buffer.from(nested(1500)));
    await it.sees("#problems", /limit of 1000/);
    await it.open(`deep.${extension}`, Buffer.from(nested(990)));
    await it.sees("#status", /^Ready/);
    await it.click("Run");
    await it.sees("#output", ["991"]);
  }
});

scenario("a program's text is never taken for markup", async (it) => {
  const markup = "<img src=x></script><b>";
  const writes = [...markup].map((character) => `'${character}'`).join(", ");
  await it.write("cmm", `// ${markup}\nvoid main() { write ${writes}; }`);
  await it.click("Run");
  await it.sees("#output", [markup]);
  await it.write("mapl", "ini\nouti\nhalt");
  await it.fill("Input", "<b>bold</b>");
  await it.sees("#problems", /<b>/);
  await it.open(`${markup}.cmm`, Buffer.alloc(64));
  await it.sees("#notice", /<img src=x>/);
  assert.equal(await it.page.locator("b, img:not(.cm-widgetBuffer)").count(), 0);
});

scenario("compare names the template that is wrong", async (it) => {
  await it.write("cmm", "void main() {\n  write 7 - 2;\n}");
  const listing = (await it.page.locator("#code .cm-line").allTextContents()).join("\n");
  await it.page.click("#view-compare");
  await it.fill("Your compiler's output", listing);
  await it.click("Compare");
  await it.sees("#verdict", ["No difference in 1 run."]);
  await it.fill("Your compiler's output", listing.replace("subi", "addi"));
  await it.sees("#verdict", [""]);
  await it.click("Compare");
  await it.sees(".suspect code", ["value[[Arithmetic]]"]);
  await it.sees("#verdict mark", ["5", "9"]);
  await it.sees("#theirs .wrong", ["\taddi"]);
});
