// Puts the playground together.
import "./styles/theme.css";
import "./styles/page.css";
import "./styles/editor.css";
import "./styles/memory.css";
import "./styles/reports.css";
import "./styles/pair.css";
import "./styles/phone.css";
import { Comparing } from "./comparing";
import { Debugging } from "./debugging";
import { Desk } from "./desk";
import { setUpFiles } from "./files";
import { Pair } from "./pair";
import { setUpSharing } from "./sharing";
import { setUpAppearance } from "./views/appearance";
import { bindKey, setUpKeys } from "./views/keys";
import { shownView, showView } from "./views/view";
import { firstSheet } from "./work/examples";
import { savedSheet } from "./work/storage";

setUpAppearance();
const desk = new Desk();
const pair = new Pair(desk);
const comparing = new Comparing(desk, pair);
const runners = {
  debug: () => debugging.toggleRun(),
  compare: () => comparing.toggle(),
  pair: () => pair.move("run"),
};
bindKey("Ctrl+Enter", "Run, compare, or stop", () => runners[shownView()]());
const debugging = new Debugging(
  desk,
  () => showView("debug"),
  (motion) => {
    if (shownView() === "pair") pair.move(motion);
    return shownView() === "pair";
  },
);
bindKey("F9", "Set or clear a breakpoint", () => desk.toggleBreakpoint());
setUpKeys();
setUpFiles(desk, () => shownView() !== "debug");

desk.open(savedSheet() ?? firstSheet);
setUpSharing(desk, () => showView(desk.theirs.text === "" ? "debug" : "compare"));
