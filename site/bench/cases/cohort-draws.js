import { sharedCase } from "../inputs.js";
import { scaling } from "../kinds.js";

export default scaling({
  what: "draws",
  request: (times) => sharedCase("cohort", "uk-posterior-by-default", { draws: 2500 * times }),
});
