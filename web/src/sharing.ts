// Making links, and following them.
import type { Desk } from "./desk";
import { byId } from "./views/dom";
import { notify } from "./views/notice";
import { fragmentOf, readFragment } from "./work/link";

const pageAddress = () => location.href.replace(/#.*/, "");

async function share(desk: Desk): Promise<void> {
  const link = byId<HTMLInputElement>("link");
  const copy = byId("copy");
  link.value = pageAddress() + (await fragmentOf(desk.sheet));
  copy.textContent = "Copy";
  copy.onclick = async () => {
    link.select();
    try {
      await navigator.clipboard.writeText(link.value);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "Press Ctrl+C";
    }
  };
  byId<HTMLDialogElement>("share-dialog").showModal();
  link.select();
}

/** A good link then leaves the address, so that a reload keeps what has been edited since. */
async function follow(desk: Desk, onOpen: () => void): Promise<void> {
  if (!location.hash) return;
  const sheet = await readFragment(location.hash);
  if (typeof sheet === "string") return notify(`${sheet} Your own work is untouched.`);
  desk.open(sheet);
  history.replaceState(null, "", pageAddress());
  onOpen();
}

export function setUpSharing(desk: Desk, onOpen: () => void): void {
  byId("share").onclick = () => share(desk);
  addEventListener("hashchange", () => follow(desk, onOpen));
  follow(desk, onOpen);
}
