// Which of the page's views is shown. Stepping through two translations is a part of comparing.
import { byId } from "./dom";

export type View = "debug" | "compare" | "pair";

export const shownView = () => document.body.dataset.view as View;

export function showView(view: View): void {
  document.body.dataset.view = view;
  byId("view-compare").setAttribute("aria-pressed", String(view !== "debug"));
  byId("view-debug").setAttribute("aria-pressed", String(view === "debug"));
}
