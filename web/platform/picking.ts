// Gets files from the user: through a dialog, or dropped, alone or as whole folders.

/** Its path starts with the folder that was picked, if one was. It is read only if it is wanted. */
export interface Picked {
  path: string;
  read(): Promise<File>;
}

/** A folder of more than this is no project, and listing it could take minutes. */
export const mostPicked = 50_000;

export function pickFiles(use: (picked: Picked[]) => unknown, folder = false): void {
  const picker = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: true,
    webkitdirectory: folder,
  });
  picker.addEventListener("change", () => use([...(picker.files ?? [])].map(fromFile)));
  picker.click();
}

/**
 * Call it during the drop itself. A folder that `isShut` is not listed, and stands for its files
 * with a path that ends in `/`. Listing stops once there are more than `mostPicked`.
 */
export async function droppedFiles(
  { items }: DataTransfer,
  isShut: (folder: string) => boolean,
): Promise<Picked[]> {
  const dropped = [...items].map((item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  const picked: Picked[] = [];
  const list = async (folder: FileSystemDirectoryEntry, path: string): Promise<void> => {
    for (const entry of await entriesOf(folder)) {
      if (picked.length > mostPicked) return;
      const inner = `${path}/${entry.name}`;
      if (!isFolder(entry)) picked.push({ path: inner, read: () => fileOf(entry) });
      else if (isShut(entry.name)) picked.push({ path: `${inner}/`, read: () => fileOf(entry) });
      else await list(entry, inner);
    }
  };
  for (const { entry, file } of dropped) {
    if (entry && isFolder(entry)) await list(entry, entry.name);
    else if (file) picked.push(fromFile(file));
  }
  return picked;
}

function fromFile(file: File): Picked {
  return { path: file.webkitRelativePath || file.name, read: async () => file };
}

function isFolder(entry: FileSystemEntry): entry is FileSystemDirectoryEntry {
  return entry.isDirectory;
}

function fileOf(entry: FileSystemEntry): Promise<File> {
  return new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
}

/** A reader gives a hundred at a time, and then none. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (more.length === 0) return entries;
    entries.push(...more);
  }
}
