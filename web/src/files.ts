// Opening, dropping and downloading files.
import type { Desk } from "./desk";
import { byId, element } from "./views/dom";
import { fillMenu, type MenuItem } from "./views/menu";
import { notify, notifyOfFailure } from "./views/notice";
import { isLang, isMachineCode, languages } from "./work/languages";
import { newSheet } from "./work/sheet";
import { bytesOf, charactersOf } from "./worker/bytes";
import { Client } from "./worker/client";

const mostMebibytes = 16;
const client = new Client(notifyOfFailure);

/** Its bytes go to pauta, which knows the encodings that students' files come in. */
async function read(file: File): Promise<{ text: string; lang?: string } | undefined> {
  const refuse = (reason: string) => void notify(`Cannot open ${file.name}: ${reason}.`);
  if (file.size > mostMebibytes << 20) return refuse(`it is larger than ${mostMebibytes} MiB`);
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return refuse("it cannot be read");
  const opened = await client.ask("open", {
    name: file.name,
    bytes: charactersOf(new Uint8Array(buffer)),
  });
  return opened && "refusal" in opened ? refuse(opened.refusal) : opened;
}

/** While comparing, machine code is taken for the other compiler's output. */
async function open(desk: Desk, file: File, comparing: boolean): Promise<void> {
  const opened = await read(file);
  if (!opened) return;
  const lang = isLang(opened.lang) ? opened.lang : desk.lang;
  if (comparing && isMachineCode(lang)) desk.open({ ...desk.sheet, theirs: opened.text });
  else desk.open(newSheet(lang, opened.text));
}

function download(name: string, content: BlobPart): void {
  const anchor = element("a", "");
  anchor.href = URL.createObjectURL(new Blob([content]));
  anchor.download = name;
  anchor.click();
  URL.revokeObjectURL(anchor.href);
}

function downloadsOf(desk: Desk): MenuItem[] {
  const { extension, machine } = languages[desk.lang];
  const codeName = `program.${languages[machine].extension}`;
  const refuse = () =>
    notify("There is no code to download until the program's errors are mended.");
  const listing = async () => {
    const code = (await client.ask("translate", { work: desk.work }))?.code;
    return code ? download(machine === "tam" ? "listing.tam" : codeName, code.listing) : refuse();
  };
  const object = (format: "classic" | "gradle") => async () => {
    const bytes = await client.ask("object", { work: desk.work, format });
    return bytes ? download(codeName, bytesOf(bytes)) : refuse();
  };
  const items = [
    { label: "Source", choose: () => download(`program.${extension}`, desk.work.text) },
  ];
  if (!isMachineCode(desk.lang)) items.push({ label: "Generated code", choose: listing });
  if (machine === "tam") {
    items.push({ label: "Object file", choose: object("classic") });
    items.push({ label: "Object file, Gradle format", choose: object("gradle") });
  }
  return items;
}

export function setUpFiles(desk: Desk, isComparing: () => boolean): void {
  const chooser = byId<HTMLInputElement>("file");
  byId("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    const file = chooser.files?.[0];
    if (file) open(desk, file, isComparing());
    chooser.value = "";
  };

  const drop = (event: DragEvent) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    open(desk, file, isComparing());
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", drop, { capture: true });

  desk.onChange(() => fillMenu(byId("download"), "Download", downloadsOf(desk)));
}
