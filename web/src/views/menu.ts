// A <select> whose options are things to do. It is opened by mouse or keyboard like any other.
import { element } from "./dom";

export interface MenuItem {
  group?: string;
  label: string;
  choose: () => void;
}

export function fillMenu(select: HTMLSelectElement, title: string, items: MenuItem[]): void {
  const heading = new Option(title, "", true, true);
  heading.hidden = true;
  select.replaceChildren(heading);
  let group: HTMLOptGroupElement | undefined;
  for (const item of items) {
    if (item.group && item.group !== group?.label) {
      group = select.appendChild(element("optgroup", ""));
      group.label = item.group;
    }
    (group ?? select).append(new Option(item.label));
  }
  select.onchange = () => {
    const item = items[select.selectedIndex - 1];
    select.selectedIndex = 0;
    item?.choose();
  };
  // On a closed menu, an arrow would choose the first item unseen.
  select.onkeydown = (event) => {
    if (!event.key.startsWith("Arrow") || !("showPicker" in select)) return;
    event.preventDefault();
    select.showPicker();
  };
}
