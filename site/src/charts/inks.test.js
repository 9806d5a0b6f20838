import assert from "node:assert/strict";
import { test } from "node:test";
import { legendOf } from "./legend.ts";
import { heatScale, lookOf } from "./look.ts";
import { columnRuns } from "./marks/thin.ts";
import { modelOf } from "./model.ts";
import { PALETTES, rgb } from "./palette.ts";

/** Relative luminance and contrast, as WCAG 2 defines them. */
function luminance(colour) {
  const [red, green, blue] = colour.map((c) => (c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(a, b) {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

for (const [theme, { paper, tones, hues, ramp, diverging }] of Object.entries(PALETTES)) {
  test(`${theme}: every tone and hue stands out from the paper by 3 to 1`, () => {
    for (const colour of [...Object.values(tones), ...hues]) assert.ok(contrast(rgb(colour), rgb(paper)) >= 3, colour);
  });

  test(`${theme}: graded scales can be read by lightness alone`, () => {
    for (const stops of [ramp, diverging.slice(3), diverging.slice(0, 4).reverse()]) {
      const contrasts = stops.map((stop) => contrast(stop, rgb(paper)));
      assert.deepEqual(
        contrasts,
        [...contrasts].sort((a, b) => a - b),
      );
    }
  });
}

test("one wild cell does not bleach a heat map, and the key says that it is cut off", () => {
  const scale = (z) => heatScale(modelOf({ layers: [{ mark: "heatmap", format: "percent", z }] }).series);
  const usual = Array.from({ length: 99 }, (_, i) => (i % 19) - 9);
  assert.deepEqual(scale(usual).ends, ["−10%", "10%"]);
  assert.deepEqual(scale([...usual, 500]).ends, ["≤ −10%", "≥ 10%"]);
  assert.equal(scale([0, null]).limit, 1);
});

test("a few years are listed in the legend, and many become a key", () => {
  const legend = (length) => {
    const layers = Array.from({ length }, (_, hue) => ({ mark: "line", tone: "group", hue, label: `${2000 + hue}` }));
    const model = modelOf({ layers });
    return legendOf(model, lookOf(model, PALETTES.light));
  };
  assert.equal(new Set(legend(12).entries.map(({ shapes }) => shapes[0].colour)).size, 12);
  assert.deepEqual([legend(30).entries, legend(30).keys[0].ends], [[], ["2000", "2029"]]);
});

test("thinning keeps each pixel's extremes, and breaks at a gap", () => {
  const values = [5, 9, 1, 4, Number.NaN, 7];
  assert.deepEqual(
    columnRuns([0, 6], [0, 0.2, 0.4, 0.6, 1, 2], (i) => values[i]),
    [[{ pixel: 0, first: 5, least: 1, most: 9, last: 4 }], [{ pixel: 2, first: 7, least: 7, most: 7, last: 7 }]],
  );
});
