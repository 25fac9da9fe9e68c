// A sentence in which backticks mark program text. That is all the markup there is, so a sentence
// from a link can hold nothing but text.

export function Prose({ text }: { text: string }) {
  const parts = text.split(/`([^`]+)`/);
  return (
    <>{parts.map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part))}</>
  );
}

export function withoutMarkup(text: string): string {
  return text.replace(/`([^`]+)`/g, "$1");
}
