// The comparing view: judges the pasted output against our own translation.
import type { Desk } from "./desk";
import { byId } from "./views/dom";
import { notify, notifyOfFailure } from "./views/notice";
import { showVerdict } from "./views/verdict";
import { isMachineCode, languages } from "./work/languages";
import { Client } from "./worker/client";

export class Comparing {
  private readonly client = new Client(notifyOfFailure);
  private readonly button = byId("compare");
  private busy = false;

  constructor(private readonly desk: Desk) {
    this.button.onclick = () => this.toggle();
    byId("view-debug").onclick = () => this.setShown(false);
    byId("view-compare").onclick = () => this.setShown(true);
    desk.onChange(() => {
      this.client.stop();
      // An editor takes no changes while it is reporting one.
      queueMicrotask(() => showVerdict(desk.source, desk.theirs));
    });
  }

  get shown(): boolean {
    return document.body.dataset.view === "compare";
  }

  setShown(shown: boolean): void {
    document.body.dataset.view = shown ? "compare" : "debug";
    byId("view-compare").ariaPressed = String(shown);
    byId("view-debug").ariaPressed = String(!shown);
  }

  /** Compares, or stops comparing. */
  async toggle(): Promise<void> {
    if (this.busy) return this.client.stop();
    const { work, lang, source, theirs } = this.desk;
    if (isMachineCode(lang)) {
      return notify(
        `The source is ${languages[lang].title} code. Put the program that your compiler read there.`,
      );
    }
    showVerdict(source, theirs);
    this.setBusy(true);
    showVerdict(source, theirs, await this.client.ask("compare", { work, theirs: theirs.text }));
    this.setBusy(false);
  }

  private setBusy(busy: boolean): void {
    this.busy = busy;
    this.button.textContent = busy ? "Stop" : "Compare";
  }
}
