import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [FEWEST_LINES, MOST_LINES] = [1_500, 2_500];

/** Every file of about 2,000 lines in these projects, so that none is picked for its figure. */
export function editorFiles(projects) {
  return projects.flatMap(({ folder, root }) =>
    readdirSync(root, { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .sort()
      .filter((file) => {
        const lines = readFileSync(join(root, file), "utf8").split("\n").length;
        return lines >= FEWEST_LINES && lines <= MOST_LINES;
      })
      .map((file) => ({ name: `${folder}/${file}`, root, file })),
  );
}
