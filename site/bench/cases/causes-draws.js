import { sharedCase } from "../inputs.js";
import { scaling } from "../kinds.js";

export default scaling({ what: "draws", request: (factor) => sharedCase("causes", "usa", { draws: 2000 * factor }) });
