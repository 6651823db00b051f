// The dialog in which the user turns features on and off, and gives a course file.
import type { Course, Message, Work } from "../worker/protocol";
import { byId, element } from "./dom";
import { messageButton } from "./problems";

export type CourseChoice = Pick<Work, "course" | "with" | "without">;

export class CourseDialog {
  private readonly dialog = byId<HTMLDialogElement>("course-dialog");
  private readonly file = byId<HTMLTextAreaElement>("course-file");
  private with: string[] = [];
  private without: string[] = [];
  private listed = "";

  constructor(private readonly onChange: () => void) {
    byId("course").onclick = () => this.open();
    this.file.oninput = () => this.changed();
  }

  get choice(): CourseChoice {
    const course = this.file.value.trim() ? this.file.value : "";
    return { course, with: this.with, without: this.without };
  }

  set choice(choice: CourseChoice) {
    this.file.value = choice.course;
    this.with = choice.with;
    this.without = choice.without;
    this.summarise();
  }

  /** With the cursor on a line of the file, if one is given. */
  open(line?: number): void {
    if (!this.dialog.open) this.dialog.showModal();
    if (!line) return;
    const lines = this.file.value.split("\n");
    const end = lines.slice(0, line).join("\n").length;
    this.file.focus();
    this.file.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
  }

  turn(names: string[], on: boolean): void {
    const others = (list: string[]) => list.filter((name) => !names.includes(name));
    const added = (list: string[], opposite: string[]) => [
      ...others(list),
      ...names.filter((name) => !opposite.includes(name)),
    ];
    [this.with, this.without] = on
      ? [added(this.with, this.without), others(this.without)]
      : [others(this.with), added(this.without, this.with)];
    this.changed();
  }

  /** Without a course, the messages say what is wrong with it, and the last list stays. */
  show(course: Course | undefined, messages: Message[]): void {
    byId("course-problems").replaceChildren(
      ...(course ? [] : messages).map((each) =>
        messageButton(each, () => this.open(each.courseLine)),
      ),
    );
    if (!course) return;
    const names = course.features.map(({ name }) => name).join();
    if (names !== this.listed) this.list(course);
    this.listed = names;
    byId("features")
      .querySelectorAll("input")
      .forEach((box, index) => (box.checked = Boolean(course.features[index]?.on)));
  }

  private list({ features }: Course): void {
    byId("features").replaceChildren(
      ...features.map(({ name, summary }) => {
        const box = Object.assign(element("input", ""), { type: "checkbox", value: name });
        box.onchange = () => this.turn([name], box.checked);
        return element("label", "", box, element("code", "", name), element("small", "", summary));
      }),
    );
  }

  private changed(): void {
    this.summarise();
    this.onChange();
  }

  private summarise(): void {
    const changes = this.with.length + this.without.length + (this.choice.course ? 1 : 0);
    byId("course").textContent = changes > 0 ? `Course (${changes})` : "Course";
  }
}
