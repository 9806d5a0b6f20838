import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({ request: () => sharedCase("baselines", "ensemble-ordinary-year"), yardsticks: 0.8 });
