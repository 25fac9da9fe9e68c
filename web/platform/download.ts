// Hands the user a file, or text on the clipboard.

export function download(name: string, content: Blob | string, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  // The browser reads the blob some time after the click, and does not say when.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** False if the browser refuses, as it may in a frame or without HTTPS. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
