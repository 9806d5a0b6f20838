// Weekly deaths and population of many countries by age and sex: 159,000 rows in a gzip.
import { publishedFile } from "../inputs.js";
import { budgeted } from "../kinds.js";

const request = () => ({
  method: "observed",
  files: [publishedFile("world/weekly-by-age-sex.csv.gz")],
  select: { region: ["NL"] },
});

export default budgeted({ request, yardsticks: 1.5 });
