// Ontario's file ten and a hundred times over, each copy a region with its own name, codes and counts.
import { publishedFile } from "../inputs.js";
import { scaling } from "../kinds.js";

const [geo, dguid, vector, coordinate, value] = [1, 2, 10, 11, 12];

function copyOf(lines, copy) {
  const changed = lines.map((line) => {
    const cells = line.split('","');
    cells[geo] = `Region ${copy}, place of occurrence`;
    cells[dguid] += copy;
    cells[vector] += copy;
    cells[coordinate] = copy + cells[coordinate];
    cells[value] &&= String(Number(cells[value]) + 5 * copy);
    return `${cells.join('","')}\n`;
  });
  return Buffer.from(changed.join(""));
}

function request(copies) {
  const [header, ...lines] = publishedFile("canada/ontario.csv").bytes.toString().trimEnd().split(/\r?\n/);
  const parts = Array.from({ length: copies }, (_, copy) => copyOf(lines, copy + 1));
  return {
    method: "observed",
    files: [{ name: "regions.csv", bytes: Buffer.concat([Buffer.from(`${header}\n`), ...parts]) }],
    select: { region: ["Region 1"] },
  };
}

export default scaling({ what: "rows", request: (times) => request(10 * times) });
