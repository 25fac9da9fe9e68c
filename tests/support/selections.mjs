/**
 * A random piece of a text that is likely to be an expression: it starts at a word or a bracket,
 * and ends at one before the next comma or the like, with its own brackets closed.
 */
export function randomSelection(text, pick) {
  const blank = (comment) => " ".repeat(comment.length);
  const code = text.replace(
    /"(\\.|[^"\n])*"|'(\\.|[^'\n])'|\/\/.*|\/\*[\s\S]*?\*\/|^import .*/gm,
    (it) => (/^["']/.test(it) ? "0".repeat(it.length) : blank(it)),
  );
  const starts = [...code.matchAll(/(?<=([(,=+*?:&|<>!{[-]|\breturn|\bin|\bextends)\s*)[\w({]/g)];
  const from = pick(starts)?.index ?? 0;
  const ends = [];
  let open = 0;
  for (const { 0: token, index } of code.slice(from, from + 300).matchAll(/\w+|\S/g)) {
    open += "([{".includes(token) - ")]}".includes(token);
    if (open < 0 || (!open && /^([,;=]|def|in)$/.test(token))) break;
    const end = from + index + token.length;
    if (!open && /[\w)\]}]/.test(token) && code[end] !== "(") ends.push(end);
  }
  return { from, to: pick([ends.at(-1), pick(ends)]) ?? from + 1 };
}
