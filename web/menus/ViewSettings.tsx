// The View menu: how much is shown, how it looks, the keys, and the credits.

import type { Signal } from "@preact/signals";
import { shortcutHelp } from "../keyboard.ts";
import { assetUrl } from "../platform/assets.ts";
import { version } from "../state/languages.ts";
import { builtins, letterKeys, showAll, theme, typeSize } from "../state/settings.ts";
import { Checkbox } from "../widgets/Checkbox.tsx";

const themes = { system: "System", light: "Light", dark: "Dark" };

export function ViewSettings() {
  const toggle = (label: string, setting: Signal<boolean>) => (
    <Checkbox
      label={label}
      checked={setting.value}
      onChange={(checked) => {
        setting.value = checked;
      }}
    />
  );
  return (
    <div class="view-settings">
      {toggle("Show all: built-in and auxiliary scopes too", showAll)}
      {toggle("Include the steps of built-in requests", builtins)}
      <Checkbox
        label="Presenting: large type"
        checked={typeSize.value === "presenting"}
        onChange={(checked) => {
          typeSize.value = checked ? "presenting" : "normal";
        }}
      />
      <h2>Theme</h2>
      <div class="choices">
        {Object.entries(themes).map(([id, label]) => (
          <label key={id} class="choice">
            <input
              type="radio"
              name="theme"
              checked={theme.value === id}
              onChange={() => {
                theme.value = id;
              }}
            />
            {label}
          </label>
        ))}
      </div>
      <details>
        <summary>Keys</summary>
        <dl class="keys">
          {shortcutHelp.map(([keys, meaning]) => (
            <div key={keys}>
              <dt>{keys}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
        <Checkbox
          label="Use the single-letter keys"
          checked={letterKeys.value === "on"}
          onChange={(checked) => {
            letterKeys.value = checked ? "on" : "off";
          }}
        />
      </details>
      <p class="quiet">
        Scopewalk {version}, under the MIT licence.{" "}
        <a
          href={assetUrl("licences.txt", "text/plain;charset=utf-8")}
          target="_blank"
          rel="noopener"
        >
          Credits and licences
        </a>
      </p>
    </div>
  );
}
