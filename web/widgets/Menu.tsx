// A button that opens a panel beneath it. The panel holds ordinary controls, reached with Tab or
// the arrows, and closes on Escape or when attention goes elsewhere.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "./Icon.tsx";
import { moveFocus } from "./menu-keys.ts";

interface Props {
  label: string;
  /** The present choice, shown after the label. */
  detail?: string;
  align?: "start" | "end";
  primary?: boolean;
  /** Called during the click itself, which is when a browser allows such things as copying. */
  onOpen?(): void;
  children(close: () => void): ComponentChildren;
}

export function Menu({ label, detail, align = "start", primary, onOpen, children }: Props) {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLFieldSetElement>(null);

  const close = () => {
    setOpen(false);
    button.current?.focus();
  };

  useLayoutEffect(() => {
    if (!open || !button.current || !panel.current) return undefined;
    place(panel.current, button.current, align);
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const leave = ({ target }: Event) => {
      if (!(target instanceof Node && root.current?.contains(target))) setOpen(false);
    };
    const onKey = (event: KeyboardEvent) => {
      if (event.key === "Escape") close();
      else if (root.current) moveFocus(root.current, event);
    };
    addEventListener("pointerdown", leave, options);
    addEventListener("focusin", leave, options);
    addEventListener("popstate", leave, options);
    addEventListener("keydown", onKey, options);
    return () => listening.abort();
  }, [open, align]);

  return (
    <div class="menu" ref={root}>
      <button
        type="button"
        ref={button}
        class={primary ? "primary" : undefined}
        aria-expanded={open}
        onClick={() => {
          if (!open) onOpen?.();
          setOpen(!open);
        }}
      >
        {label}
        {detail && <span class="detail"> {detail}</span>}
        {!primary && <Icon name="down" />}
      </button>
      {open && (
        <fieldset ref={panel} class="panel" aria-label={label}>
          {children(close)}
        </fieldset>
      )}
    </div>
  );
}

/** Under its button, and wholly on the screen. */
function place(panel: HTMLElement, button: HTMLElement, align: "start" | "end"): void {
  const gap = 6;
  const under = button.getBoundingClientRect();
  const left = align === "start" ? under.left : under.right - panel.offsetWidth;
  const most = document.documentElement.clientWidth - panel.offsetWidth - gap;
  panel.style.left = `${Math.max(gap, Math.min(left, most))}px`;
  panel.style.top = `${under.bottom + gap}px`;
  panel.style.maxHeight = `${innerHeight - under.bottom - 3 * gap}px`;
}

interface ItemProps {
  label: string;
  description?: ComponentChildren;
  current?: boolean;
  /** It stays readable, since its description says why. */
  unavailable?: boolean;
  onClick(): void;
}

export function MenuItem({ label, description, current, unavailable, onClick }: ItemProps) {
  return (
    <button
      type="button"
      class="item"
      aria-current={current || undefined}
      aria-disabled={unavailable || undefined}
      onClick={unavailable ? undefined : onClick}
    >
      <span>{label}</span> {description && <small>{description}</small>}
    </button>
  );
}
