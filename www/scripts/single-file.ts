// Folds the scripts, the styles and the engine into index.html, under a policy that allows only those.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { type Plugin, transformWithOxc } from "vite";
import { enginePackages, notices, pagePackages } from "./notices.mjs";

const read = (path: string): Buffer => readFileSync(new URL(path, import.meta.url));
const hash = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** Neither of these may stand in an inline script. In a string, the escape means the same. */
const inline = (script: string): string => script.replace(/<(?=\/script|!--)/gi, "\\x3c");

export function singleFile(): Plugin {
  return {
    name: "single-file",
    enforce: "post",
    async generateBundle(_options, bundle) {
      const take = (ending: string): string => {
        const [name, ...others] = Object.keys(bundle).filter((file) => file.endsWith(ending));
        const file = bundle[name ?? ""];
        if (!name || !file || others.length > 0) throw new Error(`expected one ${ending} file in the bundle`);
        delete bundle[name];
        return file.type === "chunk" ? file.code : file.source.toString();
      };
      const script = inline(take(".js"));
      const style = take(".css");
      const policy = [
        "default-src 'none'",
        `script-src ${hash(script)} 'wasm-unsafe-eval'`,
        `style-src ${hash(style)}`,
        "worker-src 'self' blob:",
        "img-src data:",
        "base-uri 'none'",
        "form-action 'none'",
      ].join("; ");
      const wasm = read("../wasm/hullcalc_bg.wasm");
      const engine = `<script id="engine" type="text/plain">${gzipSync(wasm, { level: 9 }).toString("base64")}</script>`;
      // Kept results are tagged with this, so that no other engine takes them for its own.
      const version = createHash("sha256").update(wasm).digest("hex").slice(0, 16);
      const text = notices([...enginePackages(), ...pagePackages()]);
      const licences = `<template id="notices">${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</template>`;
      const page = bundle["index.html"];
      if (page?.type !== "asset") throw new Error("the bundle has no index.html");
      page.source = page.source
        .toString()
        .replace(/<script type="module".*?<\/script>|<link rel="stylesheet".*?>/g, "")
        .replace("<html", `<html data-version="${version}"`)
        .replace("<!-- policy -->", () => `<meta http-equiv="Content-Security-Policy" content="${policy}" />`)
        .replace("</head>", () => `<style>${style}</style></head>`)
        .replace("</body>", () => `${licences}${engine}<script type="module" id="hullcalc">${script}</script></body>`);
      const worker = await transformWithOxc(read("../src/service-worker.ts").toString(), "service-worker.ts");
      this.emitFile({ type: "asset", fileName: "service-worker.js", source: worker.code });
    },
  };
}
