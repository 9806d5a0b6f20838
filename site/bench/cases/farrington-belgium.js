import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({ request: () => sharedCase("official", "farrington-belgium"), yardsticks: 0.5 });
