// The programs of examples/.
import { langs, languages } from "./languages";
import { newSheet, type Sheet } from "./sheet";

const files = import.meta.glob<string>("../../../examples/*.{cmm,pmm,dlp,tri,bpl,mapl,tam,s}", {
  query: "?raw",
  import: "default",
  eager: true,
});

const calls: Record<string, string> = { "factorial.bpl": "f2 [3,4,5]", "sum.s": "f1 3 [1,2,3]" };

/** By file name, in the order of their languages. */
export const examples = new Map<string, Sheet>();

for (const lang of langs) {
  for (const [path, text] of Object.entries(files)) {
    const name = path.slice(path.lastIndexOf("/") + 1);
    if (name.endsWith(`.${languages[lang].extension}`))
      examples.set(name, newSheet(lang, text, calls[name]));
  }
}

export const firstSheet = examples.get("hanoi.cmm") ?? newSheet("cmm", "");

export function isExample(sheet: Sheet): boolean {
  return sheet.theirs === "" && [...examples.values()].some(({ text }) => text === sheet.text);
}
