// The page's icons, as strokes on a 16-unit grid, and a button that shows one.

const strokes = {
  first: "M4 3.5v9M12 3.5 7.5 8l4.5 4.5",
  back: "M10 3.5 5.5 8l4.5 4.5",
  forward: "M6 3.5 10.5 8 6 12.5",
  last: "M12 3.5v9M4 3.5 8.5 8 4 12.5",
  play: "M5 3.2v9.6L12.8 8z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  over: "M2.5 9a5.6 5.6 0 0 1 10.5-1.5M13.5 4v3.8H9.7M8 12.2v.6",
  out: "M8 10V2.5M4.8 5.5 8 2.3l3.2 3.2M8 13v.6",
  down: "M4.5 6.5 8 10l3.5-3.5",
  close: "M4 4l8 8M12 4l-8 8",
  plus: "M8 3.5v9M3.5 8h9",
  minus: "M3.5 8h9",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  bin: "M3 4.5h10M6.2 4.3V2.7h3.6v1.6M4.3 4.5l.6 8.8h6.2l.6-8.8",
  files: "M2.5 3h11v10h-11zM6.5 3v10",
  edit: "M3 13l.7-3L11 2.7 13.3 5 6 12.3z",
};

export function Icon({ name }: { name: keyof typeof strokes }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={strokes[name]} />
    </svg>
  );
}

interface Props {
  icon: keyof typeof strokes;
  label: string;
  /** Shown in the tooltip. */
  shortcut?: string;
  /** It stays focusable, so that the keyboard's place is not lost at the end of the run. */
  unavailable?: boolean;
  class?: string;
  onClick(): void;
}

export function IconButton({ icon, label, shortcut, unavailable, onClick, ...rest }: Props) {
  return (
    <button
      type="button"
      class={`icon-button ${rest.class ?? ""}`}
      aria-label={label}
      aria-disabled={unavailable || undefined}
      title={shortcut ? `${label} (${shortcut})` : label}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
