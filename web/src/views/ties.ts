// Ties the source to its code: pointing at either lights up both, and names the templates.
// Each source line and its instructions also share a band of colour.
import type { Editor } from "../editor/editor";
import type { Code, Use } from "../worker/protocol";
import { byId, element } from "./dom";

export class Ties {
  private code?: Code;
  private addresses = new Map<number, number>();
  private lit?: number;

  constructor(
    private readonly source: Editor,
    private readonly listing: Editor,
  ) {
    source.onPoint = (position) => this.light(this.useAt(position), listing);
    listing.onPoint = (position) =>
      this.lightInstruction(this.addressAt(listing.lineAt(position)), source);
  }

  setCode(code?: Code): void {
    this.code = code;
    this.addresses = new Map(code?.instructions.map(({ line }, address) => [line, address]));
    this.light(undefined);
  }

  /** For those who can't tell the colours apart, each run of instructions has its line's number. */
  showBands(): void {
    const [bandCount, mostBanded] = [4, 20_000];
    const { instructions = [], uses = [] } = this.code ?? {};
    const tied = instructions.slice(0, mostBanded).map(({ line, use }, address) => ({
      line,
      from: uses[use]?.whole ? 0 : this.lineOf(address),
    }));
    const lines = [...new Set(tied.flatMap(({ from }) => from || []))].sort((a, b) => a - b);
    const bands = new Map(lines.map((line, index) => [line, index % bandCount]));
    this.source.markBands([...bands].map(([line, band]) => ({ line, band })));
    this.listing.markBands(
      tied.flatMap(({ line, from }, address) => {
        const band = bands.get(from ?? 0);
        const tag = tied[address - 1]?.from === from ? undefined : `line ${from}`;
        return band === undefined ? [] : { line, band, tag };
      }),
    );
  }

  addressAt(listingLine: number): number | undefined {
    return this.addresses.get(listingLine);
  }

  /** The source line of an instruction. */
  lineOf(address: number): number | undefined {
    const use = this.code?.uses[this.code.instructions[address]?.use ?? -1];
    return use && this.source.lineAt(use.range.from);
  }

  /** Marks the instruction that is about to run. */
  showNext(address?: number): void {
    const line = this.code?.instructions[address ?? -1]?.line;
    this.listing.markLines("next", line ? [line] : []);
    if (line) this.listing.reveal(line);
    this.light(undefined);
    this.showTemplates(this.code?.instructions[address ?? -1]?.use);
  }

  /** `follower` scrolls to what is lit. */
  lightInstruction(address: number | undefined, follower?: Editor): void {
    this.light(this.code?.instructions[address ?? -1]?.use, follower);
  }

  /** The narrowest use around a position; the whole program's doesn't count. */
  private useAt(position: number): number | undefined {
    let best: number | undefined;
    let narrowest = Infinity;
    this.code?.uses.forEach(({ range: { from, to }, whole }, id) => {
      if (position < from || position > to || to - from >= narrowest) return;
      if (whole) return;
      [best, narrowest] = [id, to - from];
    });
    return best;
  }

  private light(id: number | undefined, follower?: Editor): void {
    if (id === this.lit) return;
    this.lit = id;
    const range = this.code?.uses[id ?? -1]?.range;
    const lines = id === undefined ? [] : this.linesOf(id);
    this.source.markRange("tied", range);
    this.listing.markLines("tied", lines);
    this.showTemplates(id);
    const line = follower === this.source ? range && this.source.lineAt(range.from) : lines[0];
    if (line) follower?.reveal(line);
  }

  /** The listing's lines for a use, with the uses inside it. */
  private linesOf(id: number): number[] {
    const { uses = [], instructions = [] } = this.code ?? {};
    const inside = new Set([id]);
    uses.forEach(({ parent }, child) => inside.has(parent ?? -1) && inside.add(child));
    return instructions.filter(({ use }) => inside.has(use)).map(({ line }) => line);
  }

  private showTemplates(id?: number): void {
    const mostShown = 5;
    const chain: Use[] = [];
    for (
      let use = this.code?.uses[id ?? -1];
      use && chain.length < mostShown;
      use = this.code?.uses[use.parent ?? -1]
    ) {
      chain.unshift(use);
    }
    byId("templates").replaceChildren(...chain.map(({ name }) => element("li", "", name)));
  }
}
