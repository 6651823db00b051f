// Breakpoints, which are shown on the line numbers and move with the text.
import { RangeSet, StateEffect, StateField, type EditorState } from "@codemirror/state";
import { GutterMarker, gutterLineClass, lineNumbers, type EditorView } from "@codemirror/view";

const marker = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

const setLines = StateEffect.define<number[]>();

const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(set, { effects, changes, newDoc, docChanged }) {
    const given = effects.find((effect) => effect.is(setLines))?.value as number[] | undefined;
    if (!given && !docChanged) return set;
    const lines =
      given ?? positionsOf(set).map((at) => newDoc.lineAt(changes.mapPos(at, 1)).number);
    const existing = [...new Set(lines)].filter((line) => line >= 1 && line <= newDoc.lines);
    return RangeSet.of(
      existing.map((line) => marker.range(newDoc.line(line).from)),
      true,
    );
  },
  provide: (field) => gutterLineClass.from(field),
});

function positionsOf(set: RangeSet<GutterMarker>): number[] {
  const positions = [];
  for (const cursor = set.iter(); cursor.value; cursor.next()) positions.push(cursor.from);
  return positions;
}

export function breakpointsOf(state: EditorState): number[] {
  return positionsOf(state.field(markers)).map((at) => state.doc.lineAt(at).number);
}

export function setBreakpoints(view: EditorView, lines: number[]): void {
  view.dispatch({ effects: setLines.of(lines) });
}

export function toggleBreakpoint(
  view: EditorView,
  position = view.state.selection.main.head,
): void {
  const line = view.state.doc.lineAt(position).number;
  const lines = breakpointsOf(view.state);
  setBreakpoints(view, lines.includes(line) ? lines.filter((l) => l !== line) : [...lines, line]);
}

export function breakpointGutter(onToggle: () => void) {
  const mousedown = (view: EditorView, line: { from: number }) => {
    toggleBreakpoint(view, line.from);
    onToggle();
    return true;
  };
  return [markers, lineNumbers({ domEventHandlers: { mousedown } })];
}
