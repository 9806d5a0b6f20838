import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({ request: () => sharedCase("harmonic", "hurricane-maria"), yardsticks: 0.45, megabytes: 128 });
