// The places where the user writes, which together hold a sheet; and the keeping of it.
import { EditorView, lineNumbers, placeholder } from "@codemirror/view";
import {
  breakpointGutter,
  breakpointsOf,
  setBreakpoints,
  toggleBreakpoint,
} from "./editor/breakpoints";
import { Editor } from "./editor/editor";
import { CourseDialog } from "./views/course";
import { byId } from "./views/dom";
import { fillMenu } from "./views/menu";
import { dismissNotice, notify } from "./views/notice";
import { exampleFor, examples, isExample } from "./work/examples";
import { catalogue, entryOf, isMachineCode, machineOf, runsCalls } from "./work/languages";
import { newSheet, type Sheet } from "./work/sheet";
import { earlierSheets, saveSheet, shelve } from "./work/storage";
import { errands } from "./worker/errands";
import type { Remedy, Translation, Work } from "./worker/protocol";

export class Desk {
  readonly source = new Editor(byId("source"), "Source", [
    breakpointGutter(() => this.save()),
    EditorView.lineWrapping,
    placeholder("Write a program, choose an example, or drop a file here."),
  ]);
  readonly theirs = new Editor(byId("theirs"), "Your compiler's output", [
    lineNumbers(),
    placeholder("Paste or drop what your compiler makes of the source."),
  ]);
  readonly course = new CourseDialog(() => this.changed());
  private readonly language = byId<HTMLSelectElement>("language");
  private readonly input = byId<HTMLTextAreaElement>("input");
  private readonly call = byId<HTMLTextAreaElement>("call");
  private readonly listeners: (() => void)[] = [];
  private lang = "";
  private ended = false;
  private saved = true;

  constructor() {
    this.language.append(...catalogue.map(({ name, title }) => new Option(title, name)));
    this.language.onchange = () => this.choose(this.language.value);
    this.source.onEdit = this.theirs.onEdit = this.call.oninput = () => this.changed();
    this.source.onPaste = () => this.recognise();
    this.input.oninput = () => this.addInput("");
  }

  get work(): Work {
    const { lang, ended } = this;
    const call = lang && runsCalls(lang) ? this.call.value.trim() : "";
    const input = this.input.value;
    return { lang, text: this.source.text, input, ended, call, ...this.course.choice };
  }

  get breakpoints(): number[] {
    return breakpointsOf(this.source.view.state);
  }

  get sheet(): Sheet {
    return {
      ...this.work,
      theirs: this.theirs.text,
      breakpoints: this.breakpoints,
    };
  }

  /** Listens for changes to the work. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** The sheet that it replaces can be had again from the menu of examples. */
  open(sheet: Sheet): void {
    const old = this.sheet;
    const isKept = old.text === sheet.text && old.course === sheet.course;
    dismissNotice();
    if ((old.text + old.course).trim() !== "" && !isExample(old) && !isKept) shelve(old);
    this.lang = sheet.lang;
    this.input.value = sheet.input;
    this.ended = sheet.ended;
    this.call.value = sheet.call;
    this.course.choice = sheet;
    this.source.show(sheet.text, entryOf(sheet.lang).lexicon ?? sheet.lang);
    this.theirs.show(sheet.theirs, machineOf(sheet.lang).name);
    setBreakpoints(this.source.view, sheet.breakpoints);
    this.showLanguage();
    this.listExamples();
    this.changed();
  }

  /** Adds a line to the input; without one, says that no more will come. */
  addInput(line?: string): void {
    const { value } = this.input;
    if (line) this.input.value += (value === "" || value.endsWith("\n") ? "" : "\n") + line;
    this.ended = line === undefined;
    this.changed();
  }

  apply(remedy: Remedy): void {
    if ("with" in remedy) this.course.turn(remedy.with, true);
    else this.setLanguage(remedy.lang);
  }

  /** A course file decides the language, and the words that are highlighted. */
  showCourse({ course, messages }: Translation): void {
    this.course.show(course, isMachineCode(this.lang) ? [] : messages);
    if (!course) return;
    this.lang = course.base;
    this.showLanguage();
    this.source.setSyntax(course.lexicon);
  }

  toggleBreakpoint(): void {
    toggleBreakpoint(this.source.view);
    this.save();
  }

  /** An example gives way to one of the new language; the user's own text stays. */
  private async choose(lang: string): Promise<void> {
    const { sheet } = this;
    this.setLanguage(lang);
    if (!isExample(sheet) && sheet.text.trim() !== "") return;
    const example = await exampleFor(lang);
    if (this.lang === lang && this.source.text === sheet.text) this.open(example);
  }

  private async recognise(): Promise<void> {
    const { work } = this;
    const lang = await errands.ask("recognise", { work });
    const isStill = this.source.text === work.text && this.lang === work.lang;
    if (!lang || lang === work.lang || !isStill) return;
    this.setLanguage(lang);
    notify(`This looks like ${entryOf(lang).title}, so that is now the language.`);
  }

  private setLanguage(lang: string): void {
    if (this.course.choice.course) shelve(this.sheet);
    this.lang = lang;
    this.course.choice = newSheet(lang, "");
    this.source.setSyntax(entryOf(lang).lexicon ?? lang);
    this.showLanguage();
    this.listExamples();
    this.changed();
  }

  private changed(): void {
    this.save();
    for (const listener of this.listeners) listener();
  }

  private save(): void {
    const saved = saveSheet(this.sheet);
    if (this.saved && !saved)
      notify("The browser will not keep this work. Download it before you leave.");
    this.saved = saved;
  }

  private showLanguage(): void {
    const { lang } = this;
    const machine = machineOf(lang);
    this.language.value = lang;
    this.theirs.setSyntax(machine.name);
    byId("source-title").textContent = entryOf(lang).title;
    byId("code-title").textContent = byId("theirs-title").textContent = machine.title;
    byId("course").hidden = isMachineCode(lang);
    byId("input-title").textContent = runsCalls(lang) ? "Call" : "Input";
    this.input.hidden = runsCalls(lang);
    this.call.hidden = !runsCalls(lang);
    document.body.classList.toggle("machine-code", isMachineCode(lang));
  }

  private listExamples(): void {
    const item = (group: string, label: string, sheet: Sheet) => ({
      group,
      label,
      choose: () => this.open(sheet),
    });
    fillMenu(byId("examples"), "Examples", [
      ...[...examples].map(([name, sheet]) => item(entryOf(sheet.lang).title, name, sheet)),
      ...earlierSheets().map((sheet) =>
        item("Your earlier work", sheet.text.trim().slice(0, 40), sheet),
      ),
    ]);
  }
}
