import exhaustiveTypeofSwitch from "./exhaustive-typeof-switch.js";
import noIgnoredGuard from "./no-ignored-guard.js";
import noShadowedTypeCheck from "./no-shadowed-type-check.js";
import preferTypeofSwitch from "./prefer-typeof-switch.js";

export const rules = {
  "exhaustive-typeof-switch": exhaustiveTypeofSwitch,
  "no-ignored-guard": noIgnoredGuard,
  "no-shadowed-type-check": noShadowedTypeCheck,
  "prefer-typeof-switch": preferTypeofSwitch,
};
