// The places where the user writes, which together hold a sheet; and the keeping of it.
import { EditorView, lineNumbers, placeholder } from "@codemirror/view";
import {
  breakpointGutter,
  breakpointsOf,
  setBreakpoints,
  toggleBreakpoint,
} from "./editor/breakpoints";
import { Editor } from "./editor/editor";
import { byId } from "./views/dom";
import { fillMenu } from "./views/menu";
import { dismissNotice, notify } from "./views/notice";
import { examples, isExample } from "./work/examples";
import { isMachineCode, langs, languages, runsCalls, type Lang } from "./work/languages";
import type { Sheet } from "./work/sheet";
import { earlierSheets, saveSheet, shelve } from "./work/storage";
import type { Work } from "./worker/protocol";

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
  private readonly language = byId<HTMLSelectElement>("language");
  private readonly input = byId<HTMLTextAreaElement>("input");
  private readonly call = byId<HTMLTextAreaElement>("call");
  private readonly listeners: (() => void)[] = [];
  private saved = true;

  constructor() {
    this.language.append(...langs.map((lang) => new Option(languages[lang].title, lang)));
    this.language.onchange = this.source.onEdit = () => this.changed();
    this.input.oninput = this.call.oninput = () => this.changed();
    this.language.oninput = () => this.showLanguage();
    this.theirs.onEdit = () => this.changed();
  }

  get lang(): Lang {
    return this.language.value as Lang;
  }

  get work(): Work {
    const call = runsCalls(this.lang) ? this.call.value.trim() : "";
    return { lang: this.lang, text: this.source.text, input: this.input.value, call };
  }

  get breakpoints(): number[] {
    return breakpointsOf(this.source.view.state);
  }

  get sheet(): Sheet {
    return {
      ...this.work,
      lang: this.lang,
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
    const isWorthKeeping = old.text.trim() !== "" && !isExample(old) && old.text !== sheet.text;
    dismissNotice();
    if (isWorthKeeping) shelve(old);
    this.language.value = sheet.lang;
    this.input.value = sheet.input;
    this.call.value = sheet.call;
    this.source.show(sheet.text, sheet.lang);
    this.theirs.show(sheet.theirs, languages[sheet.lang].machine);
    setBreakpoints(this.source.view, sheet.breakpoints);
    this.showLanguage();
    this.listExamples();
    this.changed();
  }

  toggleBreakpoint(): void {
    toggleBreakpoint(this.source.view);
    this.save();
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
    const { title, machine } = languages[lang];
    this.source.setLanguage(lang);
    this.theirs.setLanguage(machine);
    byId("source-title").textContent = title;
    byId("code-title").textContent = byId("theirs-title").textContent = languages[machine].title;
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
      ...[...examples].map(([name, sheet]) => item(languages[sheet.lang].title, name, sheet)),
      ...earlierSheets().map((sheet) =>
        item("Your earlier work", sheet.text.trim().slice(0, 40), sheet),
      ),
    ]);
  }
}
