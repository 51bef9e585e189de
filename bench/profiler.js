import { Session } from "node:inspector/promises";
import { pathToFileURL } from "node:url";
import { join } from "node:path";

const PLUGIN = `${pathToFileURL(join(import.meta.dirname, "../dist")).href}/`;

/** These only pass work on, so their time goes to whoever asked. Parsing and indexing other files are told apart. */
const PASSES_ON = /^(?:resources\/|checker\/(?!converted-files|program-index))/;
function placeUnder(caller, { url }) {
  if (!url.startsWith(PLUGIN)) {
    return caller && { ...caller, inChecker: caller.inChecker || url.endsWith("/typescript.js") };
  }
  const file = url.slice(PLUGIN.length).replace(/\.js$/, "");
  return { file: caller && PASSES_ON.test(file) ? caller.file : file, inChecker: false };
}

function samplesByFile({ nodes }) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const files = {};
  const pending = [[nodes[0], undefined]];
  for (const [{ callFrame, hitCount = 0, children = [] }, caller] of pending) {
    const place = placeUnder(caller, callFrame);
    if (place)
      (files[place.file] ??= { own: 0, checker: 0 })[place.inChecker ? "checker" : "own"] +=
        hitCount;
    for (const id of children) pending.push([byId.get(id), place]);
  }
  return files;
}

/** Runs `work`, and counts the CPU samples that fall in each file of the plugin or under it. */
export async function profiled(work) {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  await work();
  const { profile } = await session.post("Profiler.stop");
  session.disconnect();
  return samplesByFile(profile);
}
