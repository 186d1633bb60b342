// Theme, type size and number of workers.
import { effect, signal } from "@preact/signals";
import { DEFAULT_WORKERS, resizePool } from "../engine/pool.ts";
import { storageFailed } from "./storage.ts";

export interface Settings {
  theme: "system" | "light" | "dark";
  presentation: boolean;
  workers: number | null;
}

const KEY = "hullcalc settings";
export const MOST_WORKERS = Math.max(navigator.hardwareConcurrency || 2, 2);

function stored(): Settings {
  let saved: Partial<Record<keyof Settings, unknown>> | null = null;
  try {
    saved = JSON.parse(localStorage.getItem(KEY) ?? "null");
  } catch {
    // The defaults serve.
  }
  const { theme, presentation, workers } = saved ?? {};
  return {
    theme: theme === "light" || theme === "dark" ? theme : "system",
    presentation: presentation === true,
    workers: Number.isInteger(workers) && Number(workers) >= 1 ? Math.min(Number(workers), MOST_WORKERS) : null,
  };
}

export const settings = signal(stored());

export function changeSettings(changed: Partial<Settings>): void {
  settings.value = { ...settings.peek(), ...changed };
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: 1, ...settings.peek() }));
  } catch (error) {
    storageFailed(error);
  }
}

export function applySettings(): void {
  effect(() => {
    const { theme, presentation, workers } = settings.value;
    document.documentElement.dataset.theme = theme;
    document.documentElement.classList.toggle("presentation", presentation);
    resizePool(workers ?? DEFAULT_WORKERS);
  });
}
