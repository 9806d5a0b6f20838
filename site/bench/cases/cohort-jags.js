// The sampler against JAGS, on the UK files.
import { sharedCase } from "../inputs.js";
import { againstJags } from "../jags.js";

export default (browser) => againstJags(browser, sharedCase("cohort", "uk-posterior"), 1000);
