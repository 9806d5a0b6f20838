// The usual kinds of case. A case is a function from the browser to a list of findings, each
// {measure, value, unit} and perhaps a budget, atMost or atLeast. Requests are given as functions,
// so that only the cases that are run read or make their files.
import { yardstick } from "./r.js";

/**
 * One request against budgets in yardsticks and megabytes, either of which may be left out.
 * With `after`, it is timed in a worker that has just run the request with those changes, such as another `select`.
 */
export function budgeted({ request, after, yardsticks, megabytes }) {
  return async (browser) => {
    const unit = yardstick();
    const run = await browser.measure(request(), { after });
    return [
      { measure: "time", value: run.seconds, unit: "s" },
      {
        measure: `time over a yardstick of ${unit} s`,
        value: run.seconds / unit,
        unit: "yardsticks",
        atMost: yardsticks,
      },
      { measure: "peak memory", value: run.megabytes, unit: "MB", atMost: megabytes },
    ];
  };
}

/** `request(1)` against `request(factor)`, which has that many times the `what`. */
export function scaling({ what, request, factor = 10, atMost = 1.2 * factor }) {
  return async (browser) => {
    const small = await browser.measure(request(1));
    const large = await browser.measure(request(factor));
    const larger = `${factor} times the ${what}`;
    return [
      { measure: "time", value: small.seconds, unit: "s" },
      { measure: `time, ${larger}`, value: large.seconds, unit: "s" },
      { measure: "ratio of times", value: large.seconds / small.seconds, unit: "times", atMost },
      { measure: "peak memory", value: small.megabytes, unit: "MB" },
      { measure: `peak memory, ${larger}`, value: large.megabytes, unit: "MB" },
    ];
  };
}
