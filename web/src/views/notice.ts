// The banner under the header, for what the user must be told and that isn't about their program.
import { button, byId, element } from "./dom";

export function notify(text: string): void {
  const notice = byId("notice");
  notice.replaceChildren(element("span", "", text), button("", dismissNotice, "Dismiss"));
  notice.hidden = false;
}

export function dismissNotice(): void {
  byId("notice").hidden = true;
}

export function notifyOfFailure(reason: string): void {
  notify(`This is more than pauta can do in a browser (${reason}). Try the command line.`);
}
