// Light or dark, and the size of the text. Both are remembered.
import { keep, recall } from "../work/storage";
import { byId } from "./dom";

const root = document.documentElement;

export function setUpAppearance(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const showTheme = (chosen = recall("theme")) => {
    root.dataset.theme = String(chosen ?? (system.matches ? "dark" : "light"));
  };
  showTheme();
  system.onchange = () => showTheme();
  byId("theme").onclick = () => {
    showTheme(root.dataset.theme === "dark" ? "light" : "dark");
    keep("theme", root.dataset.theme);
  };

  let zoom = Number(recall("zoom")) || 1;
  const zoomBy = (change: number) => {
    zoom = Math.min(Math.max(zoom + change, 0.75), 2);
    root.style.setProperty("--zoom", String(zoom));
    keep("zoom", zoom);
  };
  zoomBy(0);
  byId("smaller").onclick = () => zoomBy(-0.125);
  byId("larger").onclick = () => zoomBy(0.125);
}
