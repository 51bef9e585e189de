import { share, takeCensus } from "./census.js";

export async function printVerdicts(projects, { list }) {
  const guards = [];
  for (const { root } of projects) {
    guards.push(...(await takeCensus(root)).guards.filter(({ untrusted }) => untrusted));
  }
  if (list)
    for (const { place, verdict, text } of guards) console.log(`${place} ${verdict}  ${text}`);

  console.log("Guards on untrusted parameters:");
  for (const name of ["proved", "gap", "recognised", "undecided"]) {
    const count = guards.filter(({ verdict }) => verdict === name).length;
    console.log(`  ${name.padEnd(12)}${share(count, guards.length)}`);
  }
}
