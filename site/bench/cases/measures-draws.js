import { publishedFile } from "../inputs.js";
import { scaling } from "../kinds.js";

export default scaling({
  what: "draws",
  request: (factor) => ({
    method: "agetrend",
    files: ["australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt"].map(publishedFile),
    options: { from: 2016, draws: 2000 * factor },
  }),
});
