// What the measures add to a run on single years of age. A gap in the ages withholds them all, and leaves the fit as it is.
import { publishedFile } from "../inputs.js";
import { yardstick } from "../r.js";

const request = (age) => ({
  method: "ensemble",
  files: ["australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt"].map(publishedFile),
  select: { age },
  options: { from: 2016 },
});

export default async (browser) => {
  const unit = yardstick();
  const without = await browser.measure(request(["0-9", "11+"]));
  const run = await browser.measure(request(["0-9", "10+"]));
  return [
    { measure: "time", value: run.seconds, unit: "s" },
    {
      measure: `time added, over a yardstick of ${unit} s`,
      value: (run.seconds - without.seconds) / unit,
      unit: "yardsticks",
      atMost: 0.5,
    },
    { measure: "memory added", value: run.megabytes - without.megabytes, unit: "MB", atMost: 64 },
  ];
};
