// The list of what is wrong: the compiler's messages, and the findings of a run.
import type { Message } from "../worker/protocol";
import { button, byId, element } from "./dom";

export function messageButton(message: Message, onClick: () => void): HTMLElement {
  const { severity, line, courseLine, text, code, hint, notes, step, remedy } = message;
  const place = courseLine
    ? `, line ${courseLine} of the course file`
    : line
      ? `, line ${line}`
      : "";
  return button(
    `message ${severity}`,
    onClick,
    element("span", "severity", severity + place),
    element("span", "text", text, " ", element("small", "", `[${code}]`)),
    step !== undefined && element("span", "rewind", `Go to step ${step.toLocaleString("en")}`),
    remedy && element("span", "rewind", "with" in remedy ? "Turn it on" : "Choose that course"),
    hint && element("span", "detail hint", hint),
    ...notes.map((note) => element("span", "detail", note)),
  );
}

let shown = "";

/** Leaves an unchanged list alone, so that it keeps its focus and its scrolling. */
export function showProblems(messages: Message[], onChoose: (message: Message) => void): void {
  const wanted = JSON.stringify(messages);
  if (wanted === shown) return;
  shown = wanted;
  byId("problem-count").textContent = messages.length > 0 ? String(messages.length) : "";
  byId("problems").replaceChildren(
    ...messages.map((message) => messageButton(message, () => onChoose(message))),
  );
}
