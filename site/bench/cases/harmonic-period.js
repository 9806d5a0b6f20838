// Hurricane Maria with an effect curve of two years, and of twenty.
import { sharedCase } from "../inputs.js";
import { scaling } from "../kinds.js";

export default scaling({
  what: "period",
  request: (times) => sharedCase("harmonic", "hurricane-maria", { from: `${2018 - 2 * times}-09-20` }),
});
