import typescript from "typescript-eslint";

export default typescript.config({ ignores: ["dist"] }, typescript.configs.strict, {
  rules: {
    eqeqeq: "error",
    // A program's text must never be taken for markup.
    "no-restricted-properties": [
      "error",
      { property: "innerHTML" },
      { property: "outerHTML" },
      { property: "insertAdjacentHTML" },
    ],
  },
});
