import exhaustiveTypeofSwitch from "./exhaustive-typeof-switch.js";
import noDoubleCast from "./no-double-cast.js";
import noIgnoredGuard from "./no-ignored-guard.js";
import noImplicitCast from "./no-implicit-cast.js";
import noImpossibleJsonType from "./no-impossible-json-type.js";
import noShadowedTypeCheck from "./no-shadowed-type-check.js";
import noUncheckedCast from "./no-unchecked-cast.js";
import noUncheckedDowncast from "./no-unchecked-downcast.js";
import noUncheckedNull from "./no-unchecked-null.js";
import noUnsoundGuard from "./no-unsound-guard.js";
import preferTypeofSwitch from "./prefer-typeof-switch.js";

export const rules = {
  "exhaustive-typeof-switch": exhaustiveTypeofSwitch,
  "no-double-cast": noDoubleCast,
  "no-ignored-guard": noIgnoredGuard,
  "no-implicit-cast": noImplicitCast,
  "no-impossible-json-type": noImpossibleJsonType,
  "no-shadowed-type-check": noShadowedTypeCheck,
  "no-unchecked-cast": noUncheckedCast,
  "no-unchecked-downcast": noUncheckedDowncast,
  "no-unchecked-null": noUncheckedNull,
  "no-unsound-guard": noUnsoundGuard,
  "prefer-typeof-switch": preferTypeofSwitch,
};
