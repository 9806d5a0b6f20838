import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({ request: () => sharedCase("official", "who-monthly"), yardsticks: 0.5 });
