import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({ request: () => sharedCase("causes", "usa"), yardsticks: 2.5, megabytes: 256 });
