// Memory as on a blackboard: the registers, the globals, and a box for each frame, with arrows for
// the links between them. What differs from the picture before stands out.
import type { Frame, Memory, Row } from "../worker/protocol";
import { countOf, element } from "./dom";
import type { Ties } from "./ties";

/** A whole number past 32 bits is an address of x86-64, and those are read in hexadecimal. */
function legible(value: string): string {
  return /^\d+$/.test(value) && Number(value) >= 2 ** 32
    ? `0x${BigInt(value).toString(16)}`
    : value;
}

export class MemoryView {
  /** The values on show and those before them, by their paths in the picture. */
  private values = new Map<string, string>();
  private before = new Map<string, string>();

  constructor(
    private readonly root: HTMLElement,
    private readonly ties?: Ties,
  ) {
    new ResizeObserver(() => this.drawArrows()).observe(this.root);
  }

  clear(): void {
    this.values.clear();
    this.root.replaceChildren();
  }

  show(memory: Memory): void {
    [this.before, this.values] = [this.values, new Map()];
    const { registers, globals, frames, hiddenFrames, frameBase } = memory;
    const boxes = frames.map((frame, index) =>
      this.frame(frame, hiddenFrames + frames.length - index, frameBase),
    );
    boxes[0]?.classList.add("current");
    const picture = element(
      "div",
      "picture",
      element(
        "div",
        "registers",
        ...registers.map(({ name, value }) => element("span", "", name, this.value(name, value))),
      ),
      globals.length > 0 &&
        element("div", "box", element("h3", "", "Globals"), ...this.rows("globals", globals)),
      ...boxes,
      hiddenFrames > 0 && element("p", "aside", `and ${countOf(hiddenFrames, "more frame")}`),
    );
    this.root.replaceChildren(picture);
    this.drawArrows();
  }

  private frame({ routine, base, rows }: Frame, depth: number, frameBase: string): HTMLElement {
    const title = element(
      "h3",
      "",
      routine || "Outermost code",
      element("small", "", `${frameBase} = ${legible(base)}`),
    );
    const box = element("div", "box frame", title, ...this.rows(`${depth} ${routine}`, rows));
    box.dataset.base = base;
    return box;
  }

  private rows(path: string, rows: Row[]): HTMLElement[] {
    return rows.map((row) => {
      const line = element(
        "div",
        `row ${row.role}`,
        element("span", "place", row.place),
        element("span", "name", row.name || (row.role === "operand" ? "operand" : "")),
        row.type && element("span", "type", row.type),
        this.content(`${path} ${row.place} ${row.name}`, row),
      );
      if (row.role === "link" && !row.name.startsWith("return")) line.dataset.target = row.value;
      return line;
    });
  }

  /** A simple value, or the cells of an array or a record. */
  private content(path: string, row: Row): HTMLElement {
    const { value, members, hasMoreMembers, writer, place } = row;
    if (members.length > 0) {
      const cells = members.map((member) =>
        element(
          "span",
          "member",
          element("small", "", member.name),
          this.content(path + member.name, member),
        ),
      );
      return element("span", "members", ...cells, hasMoreMembers && "…");
    }
    const cell = this.value(path, value);
    const line = writer === undefined ? undefined : this.ties?.lineOf(writer);
    cell.title = line ? `${place}, last written by line ${line}` : place;
    cell.onmouseenter = () => this.ties?.lightInstruction(writer);
    return cell;
  }

  private value(path: string, text: string): HTMLElement {
    this.values.set(path, text);
    const cell = element("span", "value", legible(text));
    cell.classList.toggle("unset", text === "unset");
    cell.classList.toggle(
      "changed",
      text !== "unset" && this.before.size > 0 && this.before.get(path) !== text,
    );
    return cell;
  }

  /** From each link to the frame whose base it holds, which is further out. */
  private drawArrows(): void {
    this.root.querySelectorAll(".arrow").forEach((arrow) => arrow.remove());
    const frames = [...this.root.querySelectorAll<HTMLElement>(".frame")];
    const arrows = frames.flatMap((frame, index) =>
      [...frame.querySelectorAll<HTMLElement>("[data-target]")].flatMap((link, lane) => {
        const target = frames
          .slice(index + 1)
          .find(({ dataset }) => Number(dataset.base) === Number(link.dataset.target));
        if (!target) return [];
        const arrow = element("div", "arrow");
        const top = link.offsetTop + link.offsetHeight / 2;
        arrow.style.top = `${top}px`;
        arrow.style.height = `${target.offsetTop + link.offsetHeight / 2 - top}px`;
        arrow.style.setProperty("--lane", String(lane));
        return arrow;
      }),
    );
    this.root.firstElementChild?.append(...arrows);
  }
}
