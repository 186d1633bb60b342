import { render } from "preact";
import { restoreHunt } from "./atlas/hunting.ts";
import { firstExample } from "./calculator/first-example.ts";
import { App } from "./shell/App.tsx";
import { keepForOffline, rememberPage } from "./shell/offline.ts";
import { openSession } from "./state/session.ts";
import { applySettings } from "./state/settings.ts";
import "./style/index.css";

rememberPage();
applySettings();
restoreHunt();
await openSession(firstExample());
render(<App />, document.getElementById("app") ?? document.body);
keepForOffline();
