/** `a`, `a and b`, `a, b and c`; past `most`, the rest are counted. */
export function list(items: readonly string[], most = 3, conjunction = "and"): string {
  const shown = items.slice(0, most);
  if (items.length > most) shown.push(`${String(items.length - most)} more`);
  const last = shown.pop() ?? "";
  return shown.length === 0 ? last : `${shown.join(", ")} ${conjunction} ${last}`;
}

/** Source text on one line and in backticks, cut short where it would drown the message. */
export function code(text: string, most = 60): string {
  const line = text
    .replace(/^\|\s*|(?<=[(<[])\s*\n\s*|,?\s*\n\s*(?=[)>\].])/g, "")
    .replace(/\s*[\r\n]\s*/g, " ");
  return `\`${line.length > most ? `${line.slice(0, most - 1)}…` : line}\``;
}
