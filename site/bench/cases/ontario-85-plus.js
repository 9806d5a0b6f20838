import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({ request: () => sharedCase("smooth", "ontario-85-plus"), yardsticks: 2.5, megabytes: 200 });
