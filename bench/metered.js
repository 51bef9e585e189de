export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * A config whose rules do all their work once the other rules are done with a file. What they then
 * cost is what they add: a type that another rule needs anyway is already there.
 */
export function meteredLast(config) {
  const meter = { spent: 0 };
  const timed = (work) => {
    const start = cpuTime();
    const result = work();
    meter.spent += cpuTime() - start;
    return result;
  };
  const deferred = (rule) => ({
    ...rule,
    create(context) {
      const listeners = timed(() => rule.create(context));
      const calls = [];
      const queueing = Object.entries(listeners).map(([selector, listener]) => [
        selector,
        (node) => calls.push([listener, node]),
      ]);
      return {
        ...Object.fromEntries(queueing),
        "Program:exit"(program) {
          timed(() => {
            for (const [listener, node] of calls) listener(node);
            listeners["Program:exit"]?.(program);
          });
        },
      };
    },
  });
  const rules = Object.entries(config.plugins.narrowing.rules).map(([name, rule]) => [
    name,
    deferred(rule),
  ]);
  return {
    meter,
    config: { ...config, plugins: { narrowing: { rules: Object.fromEntries(rules) } } },
  };
}
