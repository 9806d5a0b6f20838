import { sharedCase } from "../inputs.js";
import { budgeted } from "../kinds.js";

export default budgeted({ request: () => sharedCase("cohort", "uk-posterior-by-default"), megabytes: 128 });
