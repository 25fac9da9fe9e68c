// How the tests and tools start the Chromium that is installed, since Playwright's own is not.
// `./dev` sets CHROMIUM to one that it has seen start.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const names = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];
const folders = (process.env.PATH ?? "").split(delimiter);

export const launchOptions = {
  executablePath:
    process.env.CHROMIUM ||
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync),
  args: [
    "--disable-gpu",
    "--disable-quic",
    // Parts of the browser's own window that would take over a second of processor for each test.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI",
  ],
};
