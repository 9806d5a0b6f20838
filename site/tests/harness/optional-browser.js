/**
 * A worker's fixture for a browser that this computer may lack. Where `launch` fails it says why and gives undefined,
 * or fails if GRAUNT_REQUIRE_BROWSERS is set.
 */
export function optionalBrowser(name, launch) {
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  const fixture = async ({}, use) => {
    let browser;
    try {
      browser = await launch();
    } catch (cause) {
      if (process.env.GRAUNT_REQUIRE_BROWSERS) throw new Error(`${name} did not start. ${cause.message}`, { cause });
      console.log(`Skipping the tests in ${name}. ${cause.message}`);
    }
    await use(browser);
    await browser?.close();
  };
  return [fixture, { scope: "worker", timeout: 120_000 }];
}
