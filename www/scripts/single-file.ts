// Folds the scripts, the styles and the engine into index.html, under a policy that allows only those.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build, type Plugin, transformWithOxc } from "vite";
import { packEngine } from "./pack-engine.ts";

const read = (path: string): Buffer => readFileSync(new URL(path, import.meta.url));
const hash = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** Neither of these may stand in an inline script. In a string, the escape means the same. */
const inline = (script: string): string => script.replace(/<(?=\/script|!--)/gi, "\\x3c");

async function buildLoader(target: string | string[] | false): Promise<string> {
  const input = fileURLToPath(new URL("../src/loader/main.ts", import.meta.url));
  const built = await build({
    configFile: false,
    logLevel: "warn",
    worker: { format: "iife" },
    build: { target, write: false, modulePreload: false, rolldownOptions: { input, output: { format: "iife" } } },
  });
  if (!("output" in built)) throw new Error("expected one bundle for the loader");
  return built.output[0].code;
}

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
      const loader = inline(await buildLoader(this.environment.config.build.target));
      // A classic script runs at once. A module would wait for a task of its own.
      const script = `(async()=>{"use strict";${inline(take(".js"))}\n})()`;
      const style = take(".css");
      const policy = [
        "default-src 'none'",
        `script-src ${hash(loader)} ${hash(script)} 'wasm-unsafe-eval'`,
        `style-src ${hash(style)}`,
        "worker-src 'self' blob:",
        "img-src data:",
        "base-uri 'none'",
        "form-action 'none'",
      ].join("; ");
      const wasm = read("../wasm/hullcalc_bg.wasm");
      const engine = `<script id="engine" type="text/plain">${packEngine(wasm).toString("base64")}</script>`;
      // Kept results are tagged with this, so that no other engine takes them for its own.
      const version = createHash("sha256").update(wasm).digest("hex").slice(0, 16);
      const page = bundle["index.html"];
      if (page?.type !== "asset") throw new Error("the bundle has no index.html");
      page.source = page.source
        .toString()
        .replace(/<script type="module".*?<\/script>|<link rel="stylesheet".*?>/g, "")
        .replace("<html", `<html data-version="${version}"`)
        .replace("<!-- policy -->", () => `<meta http-equiv="Content-Security-Policy" content="${policy}" />`)
        .replace("</head>", () => `<style>${style}</style></head>`)
        .replace("</body>", () => `${engine}<script>${loader}</script><script id="hullcalc">${script}</script></body>`);
      const worker = await transformWithOxc(read("../src/service-worker.ts").toString(), "service-worker.ts");
      this.emitFile({ type: "asset", fileName: "service-worker.js", source: worker.code });
    },
  };
}
