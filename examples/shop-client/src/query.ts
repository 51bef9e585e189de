export type Filter = Record<string, string | number | boolean>;

export function toQuery(filter: Filter): string {
  const query = new URLSearchParams();
  for (const [key, value] of Object.entries(filter)) {
    // Reported: a boolean is dropped without a word.
    switch (typeof value) {
      case "string":
        query.set(key, value.trim());
        break;
      case "number":
        query.set(key, value.toFixed(0));
        break;
    }
  }
  return query.toString();
}
