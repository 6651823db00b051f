// Puts the playground together.
import "./styles/theme.css";
import "./styles/page.css";
import "./styles/editor.css";
import "./styles/memory.css";
import "./styles/reports.css";
import { Comparing } from "./comparing";
import { Debugging } from "./debugging";
import { Desk } from "./desk";
import { setUpFiles } from "./files";
import { setUpSharing } from "./sharing";
import { setUpAppearance } from "./views/appearance";
import { bindKey, setUpKeys } from "./views/keys";
import { firstSheet } from "./work/examples";
import { savedSheet } from "./work/storage";

setUpAppearance();
const desk = new Desk();
const comparing = new Comparing(desk);
bindKey("Ctrl+Enter", "Run, compare, or stop", () =>
  comparing.shown ? comparing.toggle() : debugging.toggleRun(),
);
const debugging = new Debugging(desk, () => comparing.setShown(false));
bindKey("F9", "Set or clear a breakpoint", () => desk.toggleBreakpoint());
setUpKeys();
setUpFiles(desk, () => comparing.shown);

desk.open(savedSheet() ?? firstSheet);
setUpSharing(desk, () => comparing.setShown(desk.theirs.text !== ""));
