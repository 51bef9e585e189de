// All that a user's name may decide. docs/names.md lists the same. A hint never makes a gap.

/** A call that cannot be read, and whose name promises to throw on a bad value. */
export function isValidatorName(name: string | undefined): boolean {
  return /^[_#]*(?:assert|validate|ensure)/.test(name ?? "");
}

const FAILURE_NAMES: ReadonlySet<string> = new Set([
  "error",
  "errors",
  "issues",
  "problems",
  "length",
]);

/** In the result of a call that cannot be read, a member that is set when the value was refused. */
export function isFailureName(key: string | undefined): boolean {
  return FAILURE_NAMES.has(key ?? "");
}

/** `$brand`, `$$typeof`, `__isAuthError` and `~standard`, but not `_id`, `__typename` or `$ref`. */
export function isMarkerName(key: string): boolean {
  return /^(?:\$\$|~|@@|[$_]+is[A-Z_])/.test(key) || /^[$_].*(?:brand|marker)[$_]*$/i.test(key);
}

/** `_brand`, `__brand`, `__opaque` and `~brand~X`, but not `brand`, which is somebody's data. */
export function isBrandName(key: string): boolean {
  return /^[$_]+\w*brands?_*$|^~brand|^__+(?:tag|opaque|nominal|flavou?r)_*$/i.test(key);
}
