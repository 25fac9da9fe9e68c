// The Rules menu: a language's presets, and each of its switches with a sentence on what it does.

import { useId } from "preact/hooks";
import { readRules, withSwitch } from "../formats/policy.ts";
import { language } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";
import { Prose } from "../widgets/Prose.tsx";

export function Rules({
  policy,
  onChange,
}: {
  policy: string[];
  onChange(policy: string[]): void;
}) {
  const { presets, switches } = language.value;
  const { preset, values, changed } = readRules(language.value, policy);
  const prefix = useId();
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
              onChange(withSwitch(language.value, policy, id, currentTarget.value))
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
