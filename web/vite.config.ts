// Builds the playground as one file, build-web/page/playground.html.
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";

/** Moves the script into the page, and drops the bundle's other files. */
function onePage(): Plugin {
  return {
    name: "one-page",
    enforce: "post",
    generateBundle(_, bundle) {
      const page = bundle["playground.html"];
      if (page?.type !== "asset") return this.error("the bundle has no page");
      let html = String(page.source);
      for (const file of Object.values(bundle)) {
        if (file === page) continue;
        if (file.type === "chunk") {
          const code = file.code.replace(/<(?=\/script|!--)/gi, "\\x3c");
          html = html.replace(/<script [^>]*src=[^>]*>/, () => `<script type="module">${code}`);
        } else {
          html = html.replace(
            /<link rel="stylesheet"[^>]*>/,
            () => `<style>${file.source}</style>`,
          );
        }
        Reflect.deleteProperty(bundle, file.fileName);
      }
      page.source = html;
    },
  };
}

export default defineConfig({
  plugins: [onePage()],
  resolve: {
    alias: { "pauta-wasm": fileURLToPath(new URL("../build-web/pauta.js", import.meta.url)) },
  },
  build: {
    outDir: "../build-web/page",
    emptyOutDir: true,
    target: "es2022",
    modulePreload: false,
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    rollupOptions: { input: "playground.html" },
  },
});
