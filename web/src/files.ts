// Opening, dropping and downloading files.
import type { Desk } from "./desk";
import { byId, element } from "./views/dom";
import { fillMenu, type MenuItem } from "./views/menu";
import { notify } from "./views/notice";
import { firstSheet } from "./work/examples";
import { entryOf, isLang, isMachineCode, machineOf } from "./work/languages";
import { newSheet } from "./work/sheet";
import { bytesOf, charactersOf } from "./worker/bytes";
import { errands } from "./worker/errands";

const mostMebibytes = 16;

/** Its bytes go to pauta, which knows the encodings that students' files come in. */
async function read(file: File): Promise<{ text: string; lang?: string } | undefined> {
  const refuse = (reason: string) => void notify(`Cannot open ${file.name}: ${reason}.`);
  if (file.size > mostMebibytes << 20) return refuse(`it is larger than ${mostMebibytes} MiB`);
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return refuse("it cannot be read");
  const opened = await errands.ask("open", {
    name: file.name,
    bytes: charactersOf(new Uint8Array(buffer)),
  });
  return opened && "refusal" in opened ? refuse(opened.refusal) : opened;
}

/** While comparing, machine code is taken for the other compiler's output. */
async function open(desk: Desk, file: File, comparing: boolean): Promise<void> {
  const opened = await read(file);
  if (!opened) return;
  const { sheet } = desk;
  if (/\.toml$/i.test(file.name)) {
    const lang = isMachineCode(sheet.lang) ? firstSheet.lang : sheet.lang;
    return desk.open({ ...sheet, lang, course: opened.text, with: [], without: [] });
  }
  const lang = isLang(opened.lang) ? opened.lang : sheet.lang;
  if (comparing && isMachineCode(lang)) return desk.open({ ...sheet, theirs: opened.text });
  // The course that the user has set up stays for another program of its language.
  const { course, without, with: added } = sheet;
  const isSame = sheet.lang.startsWith(lang);
  desk.open({
    ...newSheet(lang, opened.text),
    ...(isSame && { lang: sheet.lang, course, with: added, without }),
  });
}

function download(name: string, content: BlobPart): void {
  const anchor = element("a", "");
  anchor.href = URL.createObjectURL(new Blob([content]));
  anchor.download = name;
  anchor.click();
  URL.revokeObjectURL(anchor.href);
}

function downloadsOf(desk: Desk): MenuItem[] {
  const { lang, course } = desk.work;
  const { extension: codeExtension, formats = [] } = machineOf(lang);
  const codeName = `program.${codeExtension}`;
  const refuse = () => notify("There is no code to download until the program's errors are fixed.");
  const listing = async () => {
    const code = (await errands.ask("translate", { work: desk.work }))?.code;
    return code
      ? download(formats.length > 0 ? `listing.${codeExtension}` : codeName, code.listing)
      : refuse();
  };
  const object = (format: string) => async () => {
    const bytes = await errands.ask("object", { work: desk.work, format });
    return bytes ? download(codeName, bytesOf(bytes)) : refuse();
  };
  const items = [
    {
      label: "Source",
      choose: () => download(`program.${entryOf(lang).extension}`, desk.work.text),
    },
  ];
  if (course) items.push({ label: "Course file", choose: () => download("pauta.toml", course) });
  if (!isMachineCode(lang)) items.push({ label: "Generated code", choose: listing });
  formats.forEach((format, index) => {
    const name = format.charAt(0).toUpperCase() + format.slice(1);
    const label = index === 0 ? "Object file" : `Object file, ${name} format`;
    items.push({ label, choose: object(format) });
  });
  return items;
}

export function setUpFiles(desk: Desk, isComparing: () => boolean): void {
  const chooser = byId<HTMLInputElement>("file");
  byId("open").onclick = byId("open-course").onclick = () => chooser.click();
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
