import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({
  request: () => ({ ...sharedCase("baselines", "ensemble-ordinary-year"), method: "compare" }),
  yardsticks: 8,
});
