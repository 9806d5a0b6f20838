import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({ request: () => sharedCase("strata", "australia-2022"), yardsticks: 0.8 });
