// The page's entry. state/ holds the logic and storage/ keeps it; start/, results/, settings/ and files/ hold the views.

import { render } from "preact";
import { graunt } from "../shim/index.ts";
import "../styles/page.css";
import { App } from "./App.tsx";
import { followLesson } from "./learn/place.ts";
import { listenForFiles } from "./state/intake.ts";
import { startUp } from "./state/startup.ts";
import { applyTheme } from "./state/theme.ts";

Object.assign(window, { graunt });
applyTheme();
listenForFiles();
startUp();
followLesson();
render(<App />, document.getElementById("app") ?? document.body);
