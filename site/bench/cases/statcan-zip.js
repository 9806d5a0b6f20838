// Statistics Canada's weekly deaths as they are downloaded: a zip that holds 24 MB.
import { publishedFile } from "../inputs.js";
import { budgeted } from "../kinds.js";

export const request = () => ({
  method: "observed",
  files: [publishedFile("canada/13100768-eng.zip")],
  select: { region: ["Ontario"] },
});

export default budgeted({ request, yardsticks: 1.5, megabytes: 128 });
