// An editor's files as a tree with a filter, for when they are too many for tabs.

import { useComputed } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Row, rowsOf } from "../formats/file-tree.ts";
import { errors } from "../state/runner.ts";
import { showFile } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";
import { counted } from "../widgets/counted.ts";
import { Icon } from "../widgets/Icon.tsx";
import { scrollWithinParent } from "../widgets/scrolling.ts";
import { askForFocus } from "./editor.ts";
import type { Slot } from "./slots.ts";

/** Up to this many files, every folder starts open. */
const fewFiles = 30;

export function FileTree({ slot, label }: { slot: Slot; label: string }) {
  // These are strings, so that typing, which changes neither, does not draw the tree again.
  const joinedPaths = useComputed(() => slot.files.value.map(({ name }) => name).join("\0"));
  const openPath = useComputed(() => slot.open.value.name);
  const [filter, setFilter] = useState("");
  const [flipped, setFlipped] = useState<Record<string, boolean>>({});
  const [focused, setFocused] = useState<string>();
  const field = useRef<HTMLInputElement>(null);
  const tree = useRef<HTMLDivElement>(null);

  const open = openPath.value;
  const paths = joinedPaths.value.split("\0");
  const sought = filter.trim().toLowerCase();
  const rows = rowsOf(
    paths.filter((path) => path.toLowerCase().includes(sought)),
    (folder) =>
      flipped[folder] ?? (sought !== "" || paths.length <= fewFiles || open.startsWith(folder)),
  );
  const rowAt = (path?: string) => rows.find((row) => row.path === path);
  const tabStop = rowAt(focused) ?? rowAt(open) ?? rows[0];

  // A step may lead into a file whose row is folded away, or scrolled out of sight.
  useLayoutEffect(() => {
    const others = Object.entries(flipped).filter(([path, is]) => is || !open.startsWith(path));
    setFlipped(Object.fromEntries(others));
    setFocused(undefined);
  }, [open]);
  useLayoutEffect(() => {
    // It is called at once, and again when a notice or a pane takes some of the room.
    const resizes = new ResizeObserver(() => {
      const row = tree.current?.querySelector("[aria-selected=true]");
      if (row) scrollWithinParent(row);
    });
    if (tree.current) resizes.observe(tree.current);
    return () => resizes.disconnect();
  }, [open, rowAt(open) !== undefined]);

  const focus = (row?: Row) =>
    row && (tree.current?.children[rows.indexOf(row)] as HTMLElement | undefined)?.focus();
  const activate = ({ path, expanded }: Row) => {
    if (expanded === undefined) showFile(path);
    else setFlipped({ ...flipped, [path]: !expanded });
  };
  const enter = (row?: Row) => {
    if (row) activate(row);
    if (row && row.expanded === undefined) askForFocus(slot);
  };

  const onRowKey = (event: KeyboardEvent, row: Row, index: number) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const action = {
      ArrowDown: () => focus(rows[index + 1]),
      ArrowUp: () => (index > 0 ? focus(rows[index - 1]) : field.current?.focus()),
      ArrowRight: () => (row.expanded ? focus(rows[index + 1]) : activate(row)),
      ArrowLeft: () => (row.expanded ? activate(row) : focus(rowAt(row.parent))),
      Home: () => focus(rows[0]),
      End: () => focus(rows.at(-1)),
      Enter: () => enter(row),
      " ": () => activate(row),
    }[event.key];
    if (action) {
      event.preventDefault();
      action();
    } else if (event.key.length === 1) {
      // The letter goes on to the filter, and not to the keys that step.
      event.stopPropagation();
      field.current?.focus();
    }
  };
  const onFilterKey = (event: KeyboardEvent) => {
    const first = rows.find(({ expanded }) => expanded === undefined);
    const action = {
      ArrowDown: () => focus(rows[0]),
      Enter: () => enter(first),
      Escape: () => setFilter(""),
    }[event.key];
    if (action) event.preventDefault();
    action?.();
  };

  return (
    <div class="file-tree">
      <input
        ref={field}
        aria-label="Filter the files"
        placeholder={`Filter ${counted(paths.length, "file")}`}
        spellcheck={false}
        value={filter}
        onInput={({ currentTarget }) => {
          setFilter(currentTarget.value);
          setFlipped({});
        }}
        onKeyDown={onFilterKey}
      />
      <p class="quiet" role="status">
        {rows.length === 0 && "No file has that in its name."}
      </p>
      <div ref={tree} role="tree" aria-label={label} hidden={rows.length === 0}>
        {rows.map((row, index) => (
          <div
            key={row.path}
            role="treeitem"
            class={classes({ faulty: errorsIn(row) })}
            style={{ "--level": row.level }}
            title={row.path}
            aria-label={
              errorsIn(row) ? `${row.label}, ${counted(errorsIn(row), "error")}` : row.label
            }
            aria-level={row.level}
            aria-posinset={row.place}
            aria-setsize={row.siblings}
            aria-expanded={row.expanded}
            aria-selected={row.path === open}
            tabIndex={row === tabStop ? 0 : -1}
            onFocus={() => setFocused(row.path)}
            onClick={() => activate(row)}
            onKeyDown={(event) => onRowKey(event, row, index)}
          >
            {row.expanded !== undefined && <Icon name={row.expanded ? "down" : "forward"} />}
            <span>{row.label}</span>
            {errorsIn(row) > 0 && <b>{errorsIn(row)}</b>}
          </div>
        ))}
      </div>
    </div>
  );
}

/** An open folder leaves its errors to the rows under it. */
function errorsIn({ path, expanded }: Row): number {
  if (expanded) return 0;
  const holds = (file = "") => (expanded === undefined ? file === path : file.startsWith(path));
  return errors.value.filter(({ span }) => holds(span?.file)).length;
}
