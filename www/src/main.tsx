import { render } from "preact";
import { firstExample } from "./calculator/first-example.ts";
import { pause } from "./engine/grace-period.ts";
import { warmPlanners } from "./engine/planners.ts";
import { warmUp } from "./engine/warm-up.ts";
import { App } from "./shell/App.tsx";
import { keepForOffline, rememberPage } from "./shell/offline.ts";
import { openSession } from "./state/session.ts";
import { applySettings } from "./state/settings.ts";
import "./style/index.css";

/** The warm-up waits for the user's jobs, which may run for hours. */
const OFFLINE_BY_MS = 3000;

warmPlanners(2);
// Some browsers have the engine by the next task. The workers can then read the first code while the page is drawn.
await Promise.race([loader.engine().catch(() => undefined), pause(0)]);
rememberPage();
applySettings();
await openSession(firstExample());
render(<App />, document.getElementById("app") ?? document.body);
// Copying the page takes the processor from the first results, and from a paste straight after them.
await Promise.race([warmUp(), pause(OFFLINE_BY_MS)]);
keepForOffline();
