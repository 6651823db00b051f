// All that the user has written: what a link holds, and what survives a reload.
import type { Work } from "../worker/protocol";
import { isLang, type Lang } from "./languages";

export interface Sheet extends Work {
  lang: Lang;
  /** Another compiler's translation. */
  theirs: string;
  breakpoints: number[];
}

export function newSheet(lang: Lang, text: string, call = ""): Sheet {
  return { lang, text, input: "", call, theirs: "", breakpoints: [] };
}

/** Nothing if the value isn't a sheet. Only `lang` and `text` are required. */
export function sheetFrom(value: unknown): Sheet | undefined {
  const {
    lang,
    text,
    input = "",
    call = "",
    theirs = "",
    breakpoints = [],
  } = (value ?? {}) as Record<string, unknown>;
  if (!isLang(lang) || typeof text !== "string" || typeof theirs !== "string") return;
  if (typeof input !== "string" || typeof call !== "string") return;
  if (!Array.isArray(breakpoints) || !breakpoints.every(Number.isInteger)) return;
  return { lang, text, input, call, theirs, breakpoints };
}
