// Under the C locale WebKit gives a language that Intl refuses, and uPlot hands it to Intl as it loads.

try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, "language", { value: "en-GB" });
}
