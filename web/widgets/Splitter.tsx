// The draggable line between two panes. It sets a custom property on its parent to the share, in
// percent, that the first pane gets; the style sheet supplies the default.

import { useState } from "preact/hooks";

interface Props {
  label: string;
  property: string;
  orientation: "vertical" | "horizontal";
  initial: number;
}

export function Splitter({ label, property, orientation, initial }: Props) {
  const [chosen, setShare] = useState<number>();
  const share = chosen ?? initial;
  const vertical = orientation === "vertical";

  const resize = (splitter: HTMLElement, percent: number) => {
    const bounded = Math.max(15, Math.min(85, percent));
    splitter.parentElement?.style.setProperty(property, `${bounded}%`);
    setShare(bounded);
  };

  return (
    <hr
      class={`splitter ${orientation}`}
      tabIndex={0}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuenow={Math.round(share)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget: splitter, pointerId, clientX, clientY }) => {
        const box = splitter.parentElement?.getBoundingClientRect();
        if (!box || !splitter.hasPointerCapture(pointerId)) return;
        const along = vertical
          ? (clientX - box.left) / box.width
          : (clientY - box.top) / box.height;
        resize(splitter, 100 * along);
      }}
      onKeyDown={(event) => {
        const keys = vertical ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
        if (!keys.includes(event.key)) return;
        event.preventDefault();
        resize(event.currentTarget, share + (event.key === keys[0] ? -4 : 4));
      }}
    />
  );
}
