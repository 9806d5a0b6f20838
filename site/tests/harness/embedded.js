// A page of someone else's that imports graunt.js, under the strictest policy that docs/developers/embedding.md allows.
import { test as base } from "./index.js";

export const foreignPolicy =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; connect-src 'self'; img-src data:";

const foreignFiles = {
  "blog/post.html":
    '<!doctype html><title>A post</title><link rel="icon" href="data:,"><script type="module" src="post.js"></script>',
  "blog/post.js": `
    import { graunt, GrauntError } from "../graunt.js";
    const failure = (call) => call.then(
      () => "no failure",
      (error) => ({ ...error, name: error.name, message: error.message, ours: error instanceof GrauntError }),
    );
    const example = async (options) => {
      const { request } = await graunt.example("cohort");
      return { ...request, options: { ...request.options, ...options } };
    };
    Object.assign(window, { graunt, failure, example });`,
};

export const test = base.extend({
  /**
   * `embed(headers)` opens that page. It has `graunt`, `example(options)`, which gives the simulated cohort request,
   * and `failure(call)`, which gives the fields of what a call rejects with.
   */
  embed: ({ host, page }, use) =>
    use(async (headers = () => ({})) => {
      const url = await host({
        extra: foreignFiles,
        headers: (name) => ({ "content-security-policy": foreignPolicy, ...headers(name) }),
      });
      await page.goto(`${url}blog/post.html`);
      return page;
    }),

  embedded: async ({ embed }, use) => use(await embed()),
});

/** Returns a tally of the page's workers, which stays up to date. */
export function countWorkers(page) {
  const workers = { started: 0, closed: 0 };
  page.on("worker", (worker) => {
    workers.started++;
    worker.on("close", () => workers.closed++);
  });
  return workers;
}
