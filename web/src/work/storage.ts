// What the browser keeps between visits. Storage may be full or forbidden; the page works without.
import { sheetFrom, type Sheet } from "./sheet";

const mostEarlier = 8;

type Store = "localStorage" | "sessionStorage";

export function recall(key: string, store: Store = "localStorage"): unknown {
  try {
    return JSON.parse(window[store].getItem(`pauta.${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** False if it could not be kept. */
export function keep(key: string, value: unknown, store: Store = "localStorage"): boolean {
  try {
    window[store].setItem(`pauta.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** A reloaded tab gets its own sheet back; a new tab, the one that was edited last. */
export function savedSheet(): Sheet | undefined {
  return sheetFrom(recall("sheet", "sessionStorage") ?? recall("sheet"));
}

export function saveSheet(sheet: Sheet): boolean {
  keep("sheet", sheet);
  return keep("sheet", sheet, "sessionStorage");
}

/** The sheets that a link, a file or an example has replaced, latest first. */
export function earlierSheets(): Sheet[] {
  const stored = recall("earlier");
  return Array.isArray(stored) ? stored.flatMap((each) => sheetFrom(each) ?? []) : [];
}

export function shelve(sheet: Sheet): void {
  const others = earlierSheets().filter(
    (other) => other.text !== sheet.text || other.course !== sheet.course,
  );
  keep("earlier", [sheet, ...others].slice(0, mostEarlier));
}
