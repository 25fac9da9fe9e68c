// Joins class names. An object contributes the keys whose values are true.

export function classes(...parts: (string | undefined | Record<string, unknown>)[]): string {
  return parts
    .flatMap((part) =>
      typeof part === "object" ? Object.keys(part).filter((key) => part[key]) : part,
    )
    .filter(Boolean)
    .join(" ");
}
