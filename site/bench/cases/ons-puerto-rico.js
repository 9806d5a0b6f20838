import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({ request: () => sharedCase("official", "ons-puerto-rico"), yardsticks: 6, megabytes: 256 });
