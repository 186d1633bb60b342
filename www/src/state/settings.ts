// Theme, type size and number of workers.
import { effect, signal } from "@preact/signals";
import { DEFAULT_WORKERS, resizePool } from "../engine/pool.ts";
import { storageFailed } from "./storage.ts";
import { isObject, isWhole } from "./valid.ts";

export interface Settings {
  theme: "system" | "light" | "dark";
  presentation: boolean;
  workers: number | null;
}

const KEY = "hullcalc settings";
export const MOST_WORKERS = Math.max(navigator.hardwareConcurrency || 2, 2);

function readStored(): Record<string, unknown> {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(KEY) ?? "null");
    return isObject(stored) ? stored : {};
  } catch {
    return {};
  }
}

/** Choices that the storage has refused. They hold in this tab. */
let unsaved: Partial<Settings> = {};

function read(): Settings {
  const { theme, presentation, workers }: Record<string, unknown> = { ...readStored(), ...unsaved };
  return {
    theme: theme === "light" || theme === "dark" ? theme : "system",
    presentation: presentation === true,
    workers: isWhole(1)(workers) ? Math.min(workers, MOST_WORKERS) : null,
  };
}

export const settings = signal(read());

// The first comes when another tab changes them, the second when this page returns from the back/forward cache.
for (const event of ["storage", "pageshow"]) addEventListener(event, () => (settings.value = read()));

/** Writes only the changed choices over those that are stored now. */
export function changeSettings(changed: Partial<Settings>): void {
  unsaved = { ...unsaved, ...changed };
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: 1, ...readStored(), ...unsaved }));
    unsaved = {};
  } catch (error) {
    storageFailed(error);
  }
  settings.value = read();
}

export function applySettings(): void {
  effect(() => {
    const { theme, presentation, workers } = settings.value;
    document.documentElement.dataset.theme = theme;
    document.documentElement.classList.toggle("presentation", presentation);
    resizePool(workers ?? DEFAULT_WORKERS);
  });
}
