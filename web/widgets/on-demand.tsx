// Code that a first visit does not need is fetched when it is first used.

import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { notify } from "../state/notices.ts";

/** Takes an `import()`. Gives `undefined`, and says so, if the code does not come. */
export async function fetched<Code>(importing: Promise<Code>): Promise<Code | undefined> {
  try {
    return await importing;
  } catch {
    const advice = "Check the connection, and reload the page. Your work is safe.";
    notify({ topic: "fetch", text: `A part of the page could not be fetched. ${advice}` });
    return undefined;
  }
}

/** A component that draws nothing until `load` has fetched the one that it stands for. */
export function onDemand<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  const component = signal<FunctionComponent<Props>>();
  let asked = false;
  const bring = async () => {
    asked = true;
    component.value = await fetched(load());
  };
  return (props) => {
    if (!asked) bring();
    const Component = component.value;
    return Component ? <Component {...props} /> : null;
  };
}
