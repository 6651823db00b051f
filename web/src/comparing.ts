// The comparing view: judges the pasted output against our own translation.
import type { Desk } from "./desk";
import type { Pair } from "./pair";
import { byId } from "./views/dom";
import { notify, notifyOfFailure } from "./views/notice";
import { showVerdict } from "./views/verdict";
import { showView } from "./views/view";
import { entryOf, isMachineCode } from "./work/languages";
import { Client } from "./worker/client";
import type { Comparison } from "./worker/protocol";

export class Comparing {
  private readonly client = new Client(notifyOfFailure);
  private readonly button = byId("compare");
  private busy = false;

  constructor(
    private readonly desk: Desk,
    private readonly pair: Pair,
  ) {
    this.button.onclick = () => this.toggle();
    byId("view-debug").onclick = () => showView("debug");
    byId("view-compare").onclick = () => showView("compare");
    desk.onChange(() => {
      this.client.stop();
      // An editor takes no changes while it is reporting one.
      queueMicrotask(() => this.show());
    });
  }

  /** Compares, or stops comparing. */
  async toggle(): Promise<void> {
    if (this.busy) return this.client.stop();
    const { work, theirs } = this.desk;
    if (isMachineCode(work.lang)) {
      return notify(
        `The source is ${entryOf(work.lang).title} code. Put the program that your compiler read there.`,
      );
    }
    this.show();
    this.setBusy(true);
    this.show(await this.client.ask("compare", { work, theirs: theirs.text }));
    this.setBusy(false);
  }

  private show(comparison?: Comparison): void {
    showVerdict(this.desk, (found) => this.pair.start(found), comparison);
  }

  private setBusy(busy: boolean): void {
    this.busy = busy;
    this.button.textContent = busy ? "Stop" : "Compare";
  }
}
