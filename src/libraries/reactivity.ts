/** A function of a component framework that keeps a value as it is, or that its compiler rewrites. */
export interface ReactiveFunction {
  readonly names: readonly string[];
  /** The module that exports it. It also counts as a global, since a build tool may import it. */
  readonly module?: string;
  /** What it keeps: its argument, or what its callback returns. */
  readonly keeps?: "argument" | "result";
  /** The way from its result in to what it keeps, where that is not the result itself. */
  readonly path?: readonly string[];
  /** The compiler takes a call of it only as the whole of a declaration's value. */
  readonly isCompiledAway?: true;
}

const SVELTE: readonly ReactiveFunction[] = [
  { names: ["$state", "$state.raw", "$derived"], keeps: "argument", isCompiledAway: true },
  { names: ["$state.snapshot"], keeps: "argument" },
  { names: ["$derived.by"], keeps: "result", isCompiledAway: true },
  { names: ["$props", "$bindable"], isCompiledAway: true },
];

const VUE: readonly ReactiveFunction[] = [
  { module: "vue", names: ["reactive", "shallowReactive", "markRaw", "toRaw"], keeps: "argument" },
  { module: "vue", names: ["ref", "shallowRef"], keeps: "argument", path: ["value"] },
  { module: "vue", names: ["computed"], keeps: "result", path: ["value"] },
  {
    module: "vue",
    names: ["defineProps", "defineModel", "defineSlots", "defineEmits"],
    isCompiledAway: true,
  },
];

const REACT: readonly ReactiveFunction[] = [
  { module: "react", names: ["useMemo"], keeps: "result" },
];

export const REACTIVE_FUNCTIONS: readonly ReactiveFunction[] = [...SVELTE, ...VUE, ...REACT];
