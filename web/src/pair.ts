// Stepping through the student's translation beside pauta's, from just before the two part.
import { EditorState } from "@codemirror/state";
import { lineNumbers } from "@codemirror/view";
import type { Desk } from "./desk";
import { Editor } from "./editor/editor";
import { Run } from "./run";
import { statusOf } from "./views/controls";
import { byId } from "./views/dom";
import { MemoryView } from "./views/memory";
import { sentence } from "./views/verdict";
import { shownView, showView } from "./views/view";
import { machineOf } from "./work/languages";
import { errands } from "./worker/errands";
import type { Discrepancy, Moment, Motion } from "./worker/protocol";

/** One of the two runs, in the elements whose ids start with its name. */
class Side {
  readonly run = new Run(
    () => [],
    () => this.show(),
  );
  readonly listing: Editor;
  /** The line of the listing that is about to run. */
  lineOf = (moment: Moment): number | undefined => moment.line;
  private readonly memory: MemoryView;
  private shown?: Moment;

  constructor(
    private readonly name: string,
    label: string,
  ) {
    const readOnly = EditorState.readOnly.of(true);
    this.listing = new Editor(this.part("code"), label, [readOnly, lineNumbers()]);
    this.memory = new MemoryView(this.part("memory"));
    this.part("back").onclick = () => this.run.move("back-instruction");
    this.part("step").onclick = () => this.run.move("instruction");
  }

  private part(name: string): HTMLElement {
    return byId(`${this.name}-${name}`);
  }

  private show(): void {
    const { moment, refusals } = this.run;
    const fault = moment?.state === "faulted" ? moment.findings.at(-1) : refusals[0];
    this.part("status").textContent = statusOf(this.run) + (fault ? `: ${fault.text}` : "");
    if (moment === this.shown) return;
    this.shown = moment;
    const line = moment && moment.state !== "halted" && this.lineOf(moment);
    this.listing.markLines("next", line ? [line] : []);
    if (line) this.listing.reveal(line);
    if (moment) this.memory.show(moment.memory);
    else this.memory.clear();
    this.part("output").textContent = moment?.output ?? "";
  }
}

export class Pair {
  private readonly ours = new Side("left", "pauta's code");
  private readonly theirs = new Side("right", "Your code");
  private parting?: Discrepancy["parting"];

  constructor(private readonly desk: Desk) {
    byId("pair-leave").onclick = () => showView("compare");
    byId("pair-restart").onclick = () => this.move("restart");
    byId("pair-back").onclick = () => this.move("back-instruction");
    byId("pair-step").onclick = () => this.move("instruction");
    byId("pair-run").onclick = () => this.move("run");
    desk.onChange(() => shownView() === "pair" && showView("compare"));
  }

  async start({ parting, call, explanation, suspect }: Discrepancy): Promise<void> {
    const work = { ...this.desk.work, call, ended: true };
    const code = (await errands.ask("translate", { work }))?.code;
    if (!code) return;
    const machine = machineOf(work.lang).name;
    const { text } = this.desk.theirs;
    const rows = suspect?.rows.filter(({ differs, line }) => differs && line > 0) ?? [];
    showView("pair");
    byId("pair-cause").textContent =
      (suspect ? `Line ${suspect.line}, ${suspect.text.split("\n")[0]} — ` : "") +
      sentence(explanation);
    this.parting = parting;
    this.ours.lineOf = ({ next }) => code.instructions[next]?.line;
    this.ours.listing.show(code.listing, machine);
    this.ours.run.start(work, parting?.ours);
    this.theirs.listing.show(text, machine);
    this.theirs.listing.markLines(
      "wrong",
      rows.map(({ line }) => line),
    );
    this.theirs.run.start({ ...work, lang: machine, text }, parting?.theirs);
    byId("pair-step").focus();
  }

  /** Moves both runs. Their code has no source lines, so a line is an instruction here. */
  move(motion: Motion | "restart"): void {
    for (const name of ["ours", "theirs"] as const) {
      const { run } = this[name];
      if (motion === "restart" || motion === "back-run") run.seek(this.parting?.[name]);
      else if (motion === "run") run.toggle();
      else run.move(motion.startsWith("back") ? "back-instruction" : "instruction");
    }
  }
}
