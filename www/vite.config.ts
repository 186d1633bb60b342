import { defineConfig } from "vite";
import { singleFile } from "./scripts/single-file.ts";

export default defineConfig({
  base: "./",
  plugins: [singleFile()],
  worker: { format: "iife" },
  build: { outDir: "../dist", emptyOutDir: true, modulePreload: false, cssCodeSplit: false, target: "es2022" },
});
