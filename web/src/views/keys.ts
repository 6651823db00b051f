// Keyboard shortcuts, and the dialog that lists them.
import { byId, element } from "./dom";

const actions = new Map<string, () => void>();

/** `key` is written as in "Ctrl+Shift+Enter"; Ctrl stands for Command too. */
export function bindKey(key: string, description: string, action: () => void): void {
  actions.set(key, action);
  byId("keys").append(element("dt", "", element("kbd", "", key)), element("dd", "", description));
}

export function setUpKeys(): void {
  const help = byId<HTMLDialogElement>("help-dialog");
  byId("help").onclick = () => help.showModal();
  bindKey("F1", "Show these keys", () => help.showModal());

  const press = (event: KeyboardEvent) => {
    const control = event.ctrlKey || event.metaKey ? "Ctrl+" : "";
    const action = actions.get(control + (event.shiftKey ? "Shift+" : "") + event.key);
    if (!action || event.altKey || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  addEventListener("keydown", press, { capture: true });
}
