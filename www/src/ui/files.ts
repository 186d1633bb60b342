// Getting text out of the page, and into it.
import { ask } from "../engine/ask.ts";
import { Refusal } from "../engine/remote.ts";
import type { Fingerprint } from "../engine/types.ts";

/** The engine's limit, checked here so that a larger file is never loaded. */
const MAX_FILE_BYTES = 256 << 20;

export function download(name: string, text: string, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves rows of numbers under a header. */
export function downloadTable(name: string, header: string[], rows: (number | string)[][]): void {
  download(name, [header, ...rows].map((row) => `${row.join(",")}\n`).join(""), "text/csv");
}

export async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    throw new Error("The browser does not allow copying here. Download the text, or select it and copy it yourself.");
  }
}

interface OpenedFile {
  text: string;
  name: string;
  /** Of the file's own bytes, which decoding may have changed. Nothing if the file has changed or gone since. */
  fingerprint(): Promise<Fingerprint | undefined>;
}

/** The files of codes that were opened last. */
let opened: OpenedFile[] = [];

/** The file that a text came from, unless the text has been edited since. */
export const fileOf = (text: string): OpenedFile | undefined => opened.find((file) => file.text === text);

/** The text of each file. */
export async function decodeFiles(files: File[]): Promise<string[]> {
  if (files.reduce((size, file) => size + file.size, 0) > MAX_FILE_BYTES) {
    throw new Refusal(
      `${files.map((file) => file.name).join(", ")}: too large; the limit is ${MAX_FILE_BYTES >> 20} MB`,
    );
  }
  const texts = files.map(async (file) =>
    ask("decode", new Uint8Array(await file.arrayBuffer())).catch((error: unknown) => {
      throw error instanceof Refusal ? new Refusal(`${file.name}: ${error.message}`) : error;
    }),
  );
  return Promise.all(texts);
}

/** Decodes files of codes, and remembers where their texts came from. */
export async function openFiles(files: File[]): Promise<OpenedFile[]> {
  const texts = await decodeFiles(files);
  opened = files.map((file, place) => ({
    name: file.name,
    text: texts[place] ?? "",
    fingerprint: () =>
      file.arrayBuffer().then(
        (bytes) => ask("fingerprint", { name: file.name, bytes: new Uint8Array(bytes) }),
        () => undefined,
      ),
  }));
  return opened;
}

/** The codes of a file as text, or of several that are JSON, such as the shards of a search. */
export async function readFiles(files: File[]): Promise<string> {
  const read = (await openFiles(files)).map(({ text }) => text);
  // In other formats, what one file states about its field would carry over to the next.
  if (read.length > 1 && !read.every((text) => /^\s*(\{\s*"|$)/.test(text))) {
    throw new Refusal(
      "Several files can be opened together only if all are JSON. Open them one at a time, or all at once in Check.",
    );
  }
  return read.join("\n");
}
