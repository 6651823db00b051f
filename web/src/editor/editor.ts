// A CodeMirror editor with what the three of them share: highlighting, messages and marks.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import {
  Compartment,
  EditorState,
  StateEffect,
  StateField,
  type Extension,
} from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  type DecorationSet,
} from "@codemirror/view";
import type { Lang } from "../work/languages";
import type { Message, Range } from "../worker/protocol";
import { highlighting } from "./syntax";

/** CSS classes: about to run, tied to the place pointed at, and blamed by a comparison. */
const marks = ["next", "tied", "wrong"] as const;
type Mark = (typeof marks)[number];

const setMark = StateEffect.define<{ mark: Mark; decorations: DecorationSet }>();

function markField(mark: Mark): Extension {
  return StateField.define({
    create: () => Decoration.none,
    update(decorations, { effects, docChanged }) {
      for (const effect of effects) {
        if (effect.is(setMark) && effect.value.mark === mark) return effect.value.decorations;
      }
      return docChanged ? Decoration.none : decorations;
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

export class Editor {
  readonly view: EditorView;
  /** Called when the user changes the text. */
  onEdit?: () => void;
  /** Called when the user points at the text, with the mouse or the cursor. */
  onPoint?: (position: number) => void;
  private readonly syntax = new Compartment();
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, label: string, extensions: Extension) {
    this.extensions = [
      extensions,
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      highlightSpecialChars(),
      bracketMatching(),
      marks.map(markField),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) this.onEdit?.();
        else if (selectionSet) this.onPoint?.(state.selection.main.head);
      }),
      EditorView.domEventHandlers({
        mousemove: (event, view) => this.onPoint?.(view.posAtCoords(event, false)),
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh, with no history and no marks. */
  show(doc: string, lang: Lang): void {
    const extensions = [this.extensions, this.syntax.of(highlighting(lang))];
    this.view.setState(EditorState.create({ doc, extensions }));
  }

  setLanguage(lang: Lang): void {
    this.view.dispatch({ effects: this.syntax.reconfigure(highlighting(lang)) });
  }

  showMessages(messages: Message[]): void {
    const diagnostics = messages.flatMap(({ range, severity, text, hint }) =>
      range
        ? {
            ...this.clamp(range),
            severity: severity === "note" ? ("info" as const) : severity,
            message: hint ? `${text}\n${hint}` : text,
          }
        : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  markRange(mark: Mark, range?: Range): void {
    const { from, to } = this.clamp(range ?? { from: 0, to: 0 });
    const ranges = from < to ? [Decoration.mark({ class: mark }).range(from, to)] : [];
    this.view.dispatch({ effects: setMark.of({ mark, decorations: Decoration.set(ranges) }) });
  }

  markLines(mark: Mark, lines: number[]): void {
    const decoration = Decoration.line({ class: mark });
    const ranges = lines.map((line) => decoration.range(this.startOf(line)));
    this.view.dispatch({
      effects: setMark.of({ mark, decorations: Decoration.set(ranges, true) }),
    });
  }

  lineAt(position: number): number {
    const { doc } = this.view.state;
    return doc.lineAt(Math.min(position, doc.length)).number;
  }

  reveal(line: number): void {
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.startOf(line), { yMargin: 60 }) });
  }

  select(range: Range): void {
    const { from, to } = this.clamp(range);
    this.view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
    this.view.focus();
  }

  private startOf(line: number): number {
    const { doc } = this.view.state;
    return doc.line(Math.min(line, doc.lines)).from;
  }

  private clamp({ from, to }: Range): Range {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
