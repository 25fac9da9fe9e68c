// The Versions menu of a definition: pin the present one, compare with another, or go back to one.

import type { Version } from "../formats/link.ts";
import { compareWithVersion } from "../state/compare.ts";
import { differsFrom, goBackTo, pin, pinned, versionNames, versions } from "../state/versions.ts";
import { MenuItem } from "../widgets/Menu.tsx";

export function Versions({ close }: { close(): void }) {
  const item = (label: string, description: string, act: () => void, unavailable = false) => (
    <MenuItem
      label={label}
      description={description}
      unavailable={unavailable}
      onClick={() => {
        close();
        act();
      }}
    />
  );
  const about = (version: Version) => (
    <>
      {item(`Compare with ${versionNames[version]}`, "Runs the program under both", () =>
        compareWithVersion(version),
      )}
      {item(
        `Go back to ${versionNames[version]}`,
        differsFrom(version) ? "Your changes are kept in a draft" : "Nothing has been changed",
        () => goBackTo(version),
        !differsFrom(version),
      )}
    </>
  );
  const isPinned = pinned.value !== undefined && !differsFrom("pinned");
  return (
    <div class="items">
      {item(
        "Pin this version",
        isPinned ? "It is pinned" : "Keeps it, to compare your next changes with",
        pin,
        isPinned,
      )}
      {versions.value.map(about)}
    </div>
  );
}
