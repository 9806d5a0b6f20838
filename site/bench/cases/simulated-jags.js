// The sampler against JAGS, on the cohort method's simulated example. It needs no published file.
import { againstJags } from "../jags.js";

export default async function measure(browser) {
  const request = await browser.example("cohort");
  return againstJags(browser, { ...request, options: { missing: [207, 208, 209, 261, 262] } });
}
