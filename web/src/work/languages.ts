// The five languages and the three kinds of machine code, by the names that `--lang` takes.

export const languages = {
  cmm: { title: "C--", extension: "cmm", machine: "mapl" },
  pmm: { title: "Python--", extension: "pmm", machine: "mapl" },
  dlp: { title: "dlp", extension: "dlp", machine: "mapl" },
  triangle: { title: "Triangle", extension: "tri", machine: "tam" },
  bpl: { title: "BPL", extension: "bpl", machine: "x86" },
  mapl: { title: "MAPL", extension: "mapl", machine: "mapl" },
  tam: { title: "TAM", extension: "tam", machine: "tam" },
  x86: { title: "x86-64", extension: "s", machine: "x86" },
} as const;

export type Lang = keyof typeof languages;

export const langs = Object.keys(languages) as Lang[];

export const isLang = (name: unknown): name is Lang => langs.includes(name as Lang);

export const isMachineCode = (lang: Lang) => languages[lang].machine === lang;

/** Its programs are sets of functions, which take arguments and read no input. */
export const runsCalls = (lang: Lang) => languages[lang].machine === "x86";
