// Puerto Rico's daily deaths and population by age and sex: 499,000 rows in a gzip.
import { publishedFile } from "../inputs.js";
import { budgeted } from "../kinds.js";

const request = () => ({ method: "observed", files: [publishedFile("puerto-rico/daily-by-age-sex.csv.gz")] });

export default budgeted({ request, yardsticks: 2.5 });
