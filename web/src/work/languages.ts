// The built-in courses and the kinds of machine code, as pauta lists them.
import { errands } from "../worker/errands";
import type { Entry } from "../worker/protocol";

export const catalogue: Entry[] = (await errands.ask("catalogue", {})) ?? [];

export const isLang = (name: unknown): name is string =>
  catalogue.some((entry) => entry.name === name);

export function entryOf(lang: string): Entry {
  const entry = catalogue.find(({ name }) => name === lang);
  if (!entry) throw new RangeError(`there is no language ${lang}`);
  return entry;
}

export const machineOf = (lang: string) => entryOf(entryOf(lang).machine);

export const isMachineCode = (lang: string) => entryOf(lang).machine === lang;

/** Its programs are sets of functions, which take arguments and read no input. */
export const runsCalls = (lang: string) => Boolean(machineOf(lang).runsCalls);
