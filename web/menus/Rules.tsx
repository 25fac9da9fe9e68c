// The Rules menu: a language's presets, and each of its switches with a sentence on what it does.

import { useId } from "preact/hooks";
import type { Language } from "../../wasm/api.ts";
import { readRules, withSwitch } from "../formats/policy.ts";
import { classes } from "../widgets/classes.ts";
import { Prose } from "../widgets/Prose.tsx";

export function Rules({
  language,
  policy,
  onChange,
}: {
  language: Language;
  policy: string[];
  onChange(policy: string[]): void;
}) {
  const { presets, switches } = language;
  const { preset, values, changed } = readRules(language, policy);
  const prefix = useId();
  if (switches.length === 0) return <p class="rules quiet">This definition declares no switch.</p>;
  return (
    <div class="rules">
      {presets.length > 1 && <h2>Presets</h2>}
      {presets.length > 1 &&
        presets.map(({ id, description }) => (
          <label key={id} class="choice">
            <input
              type="radio"
              name={prefix}
              checked={id === preset}
              onChange={() => onChange([id])}
            />
            <span>
              <code>{id}</code>{" "}
              <small>
                <Prose text={description} />
              </small>
            </span>
          </label>
        ))}
      <h2>
        Switches
        {changed.length > 0 && (
          <button type="button" class="link" onClick={() => onChange([preset].filter(Boolean))}>
            Reset to {preset || "the defaults"}
          </button>
        )}
      </h2>
      {switches.map(({ id, description, values: allowed }) => (
        <div key={id} class={classes("switch", { changed: changed.includes(id) })}>
          <label for={`${prefix}-${id}`}>{id}</label>
          <select
            id={`${prefix}-${id}`}
            aria-describedby={`${prefix}-${id}-about`}
            value={values[id]}
            onChange={({ currentTarget }) =>
              onChange(withSwitch(language, policy, id, currentTarget.value))
            }
          >
            {allowed.map((value) => (
              <option key={value}>{value}</option>
            ))}
          </select>
          <small id={`${prefix}-${id}-about`}>
            <Prose text={description} />
          </small>
        </div>
      ))}
    </div>
  );
}
