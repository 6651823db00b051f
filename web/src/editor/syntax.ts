// Highlighting. It only colours words: what is right or wrong is for the compilers to say.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Lexicon } from "../worker/protocol";

type Rule = [RegExp, keyof typeof tags];

interface Syntax {
  comments: Lexicon["comments"];
  /** Tried in order, before the rules that all languages share. */
  rules: Rule[];
}

const words = (list: string) => new RegExp(`^(?:${list.replaceAll(" ", "|")})\\b`);
const label = /^[\w.$]+:/;

const machines: Record<string, Syntax> = {
  mapl: {
    comments: [{ open: "'", close: "" }],
    rules: [
      [/^#\w+/, "meta"],
      [label, "labelName"],
      [/^bp\b/i, "typeName"],
      [
        /^(?:push|load|store|pop|dup|add|sub|mul|div|mod|[gl][te]|eq|ne|in|out)[abif]?\b/i,
        "keyword",
      ],
      [/^(?:and|or|not|[bif]2[bif]|jmp|jn?z|call|enter|ret|halt|nop)\b/i, "keyword"],
    ],
  },
  tam: {
    comments: [{ open: "!", close: "" }],
    rules: [
      [label, "labelName"],
      [words("LOAD[AIL]? STOREI? CALLI? RETURN PUSH POP JUMP(?:IF?)? HALT"), "keyword"],
      [words("[CPSH][BT] L[B1-6] CP"), "typeName"],
    ],
  },
  x86: {
    comments: [
      { open: "#", close: "" },
      { open: "/*", close: "*/" },
    ],
    rules: [
      [label, "labelName"],
      [/^\.L\w+/, "labelName"],
      [/^\.[\w.-]+/, "meta"],
      [/^%\w+/, "typeName"],
      [/^\$-?\w+/, "number"],
      [
        /^(?:mov|add|sub|i?mul|i?div|cmp|test|lea|push|pop|inc|dec|neg|not|and|x?or|s[ah][lr]|set|cmov|j)[a-z]{0,3}\b/,
        "keyword",
      ],
      [words("callq? retq? leaveq? cltd cltq cqto cdq nop"), "keyword"],
    ],
  },
};

const wordTags = {
  keyword: "keyword",
  type: "typeName",
  constant: "number",
  routine: "labelName",
} as const;

function syntaxOf({ words: kinds, comments }: Lexicon): Syntax {
  const names = Object.entries(kinds).filter(([word]) => /^\w+$/.test(word));
  return { comments, rules: names.map(([word, kind]) => [words(word), wordTags[kind]]) };
}

const sharedRules: Rule[] = [
  [/^'(?:\\\d+|\\?.)'|^"[^"]*"/, "string"],
  [/^\d[\w.]*/, "number"],
  [/^\w+(?=\()/, "labelName"],
  [/^\w+/, "name"],
];

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.typeName, color: "var(--type)" },
  { tag: [tags.number, tags.string], color: "var(--literal)" },
  { tag: tags.labelName, color: "var(--label)" },
  { tag: tags.meta, color: "var(--faint)" },
  { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
]);

/** For the words of a course, or for the machine of this name. */
export function highlighting(of: Lexicon | string): Extension {
  const { comments = [], rules = [] } =
    (typeof of === "string" ? machines[of] : syntaxOf(of)) ?? {};
  const allRules = [...rules, ...sharedRules];
  const language = StreamLanguage.define({
    languageData: { commentTokens: { line: comments.find(({ close }) => !close)?.open } },
    startState: () => ({ closer: "" }),
    token(stream, state) {
      const closer = state.closer || comments.find(({ open }) => stream.match(open))?.close;
      if (closer !== undefined) {
        const isClosed = closer && stream.skipTo(closer) && stream.match(closer);
        if (!isClosed) stream.skipToEnd();
        state.closer = isClosed ? "" : closer;
        return "comment";
      }
      const rule = allRules.find(([pattern]) => stream.match(pattern));
      if (!rule) stream.next();
      return rule?.[1] ?? null;
    },
  });
  return [language, syntaxHighlighting(colours)];
}
