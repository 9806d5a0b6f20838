import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({
  request: () => sharedCase("agetrend", "published-table-2"),
  yardsticks: 0.8,
  megabytes: 128,
});
