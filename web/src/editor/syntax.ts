// Highlighting. It only colours words: what is right or wrong is for the compilers to say.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Lang } from "../work/languages";

interface Syntax {
  lineComment: string;
  blockComment?: { open: string; close: string };
  /** Tried in order, before the rules that all languages share. */
  rules: [RegExp, keyof typeof tags][];
}

const words = (list: string) => new RegExp(`^(?:${list.replaceAll(" ", "|")})\\b`);
const cComments = { lineComment: "//", blockComment: { open: "/*", close: "*/" } };
const label = /^[\w.$]+:/;

const syntaxes: Record<Lang, Syntax> = {
  cmm: {
    ...cComments,
    rules: [
      [words("if else while return read write struct"), "keyword"],
      [words("int double char void"), "typeName"],
    ],
  },
  pmm: {
    lineComment: "#",
    blockComment: { open: '"""', close: '"""' },
    rules: [
      [words("def if else while return input print struct"), "keyword"],
      [words("int double char None"), "typeName"],
    ],
  },
  dlp: {
    ...cComments,
    rules: [
      [words("var if else while return read print printsp println struct"), "keyword"],
      [words("int float char"), "typeName"],
    ],
  },
  triangle: {
    lineComment: "!",
    rules: [
      [
        words("array begin const do else end func if in let of proc record then type var while"),
        "keyword",
      ],
      [words("Integer Boolean Char"), "typeName"],
      [words("true false maxint"), "number"],
    ],
  },
  bpl: {
    lineComment: "#",
    rules: [
      [words("function def enddef end var reg vet size if endif return call"), "keyword"],
      [words("get set index to with eq ne lt le gt ge"), "keyword"],
      [/^ci-?\d+/, "number"],
      [/^f\d+/, "labelName"],
    ],
  },
  mapl: {
    lineComment: "'",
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
    lineComment: "!",
    rules: [
      [label, "labelName"],
      [words("LOAD[AIL]? STOREI? CALLI? RETURN PUSH POP JUMP(?:IF?)? HALT"), "keyword"],
      [words("[CPSH][BT] L[B1-6] CP"), "typeName"],
    ],
  },
  x86: {
    lineComment: "#",
    blockComment: cComments.blockComment,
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

const sharedRules: Syntax["rules"] = [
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

export function highlighting(lang: Lang): Extension {
  const { lineComment, blockComment, rules } = syntaxes[lang];
  const allRules = [...rules, ...sharedRules];
  const language = StreamLanguage.define({
    languageData: { commentTokens: { line: lineComment } },
    startState: () => ({ inComment: false }),
    token(stream, state) {
      if (blockComment && (state.inComment || stream.match(blockComment.open))) {
        state.inComment = !(stream.skipTo(blockComment.close) && stream.match(blockComment.close));
        if (state.inComment) stream.skipToEnd();
        return "comment";
      }
      if (stream.match(lineComment)) {
        stream.skipToEnd();
        return "comment";
      }
      const rule = allRules.find(([pattern]) => stream.match(pattern));
      if (!rule) stream.next();
      return rule?.[1] ?? null;
    },
  });
  return [language, syntaxHighlighting(colours)];
}
