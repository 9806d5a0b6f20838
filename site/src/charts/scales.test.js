import assert from "node:assert/strict";
import { test } from "node:test";
import { awkward, day, gallery, measure } from "../../tests/charts/gallery.js";
import { fitX, fitY } from "./axes.ts";
import { xExtent, yExtent } from "./extent.ts";
import { layOut } from "./layout.ts";
import { modelOf } from "./model.ts";
import { ruler } from "./ruler.ts";
import { wrap } from "./text.ts";
import { periodsIn, scaled, settle, slid } from "./zoom.ts";

const labels = ({ ticks }) => ticks.map(({ label }) => label);
const DATES = { label: "", scale: "date" };

test("ticks are round numbers in the axis's format", () => {
  assert.deepEqual(labels(fitY({ format: "count" }, [0, 19_000], 200, false)), [
    "0",
    "5,000",
    "10,000",
    "15,000",
    "20,000",
  ]);
  assert.deepEqual(labels(fitY({ format: "percent" }, [-9, 19], 120, false)), ["−10%", "0%", "10%", "20%"]);
  assert.deepEqual(labels(fitY({}, [0.1, 0.3], 70, false)), ["0.1", "0.2", "0.3"]);
  assert.deepEqual(labels(fitY({ scale: "log" }, [0.001, 1], 100, false)), ["0.001", "0.01", "0.1", "1"]);
  assert.deepEqual(labels(fitX({ format: "plain" }, [2019, 2021], [0, 900], measure)), ["2019", "2020", "2021"]);
});

test("dates are marked in days, months or years as their range grows", () => {
  const over = (from, to, length) => labels(fitX(DATES, [day(from), day(to)], [0, length], measure));
  assert.deepEqual(over("2020-02-28", "2020-03-01", 300), ["28 Feb\n2020", "29 Feb", "1 Mar"]);
  assert.deepEqual(over("2019-10-15", "2020-02-15", 300), ["Nov\n2019", "Dec", "Jan\n2020", "Feb"]);
  assert.deepEqual(over("1660-06-01", "1666-06-01", 800), ["1661", "1662", "1663", "1664", "1665", "1666"]);
  assert.deepEqual(over("2019-01-01", "2021-12-31", 95), ["2019", "2021"]);
});

test("a log scale puts decades at equal distances, and has no place for zero", () => {
  const { place, valueAt } = ruler({ scale: "log" }, [1, 100], [0, 200]);
  assert.ok(Math.abs(place(10) - 100) < 1e-9 && Math.abs(valueAt(100) - 10) < 1e-9);
  assert.ok(Number.isNaN(place(0)));
});

test("y fits what is in view", () => {
  const { series } = modelOf({ layers: [{ mark: "points", x: [1, 2, 3, 4], y: [5, 6, null, 90] }] });
  assert.deepEqual(yExtent(series, {}, [1, 4]), [5, 90]);
  assert.deepEqual(yExtent(series, {}, [1, 3]), [5, 6]);
  assert.deepEqual(yExtent(series, { zero: true }, [1, 3]), [0, 6]);
});

test("every chart, however awkward, gets finite axes and labels that do not collide", () => {
  for (const chart of [...gallery(50), ...awkward()]) {
    const model = modelOf(chart);
    for (const width of [280, 600, 1100]) {
      for (const { x, y, box, height } of layOut(model, width, xExtent(model.series, chart.x), measure).frames) {
        const where = `${chart.id} at ${width}`;
        assert.ok([...x.range, ...y.range, height].every(Number.isFinite), where);
        assert.ok(x.range[0] < x.range[1] && y.range[0] < y.range[1] && box.width > 40, where);
        assert.doesNotMatch([...labels(x), ...labels(y)].join(), /NaN|Infinity|undefined/, where);
        const half = ({ label }) => (x.slant ? 6 : Math.max(...label.split("\n").map(measure)) / 2);
        x.ticks.slice(1).forEach((tick, i) => {
          assert.ok(x.place(tick.value) - x.place(x.ticks[i].value) >= half(tick) + half(x.ticks[i]), where);
        });
      }
    }
  }
});

test("long text is wrapped, and then cut", () => {
  assert.deepEqual(wrap("Chronic lower respiratory diseases", 100, measure, 2), ["Chronic lower", "respiratory d…"]);
});

test("zooming keeps to whole days within the data", () => {
  assert.deepEqual(settle(DATES, [0, 100], [10.2, 19.7]), [10, 20]);
  assert.deepEqual(settle(DATES, [0, 100], [50.1, 50.2]), [50, 51]);
  assert.equal(settle(DATES, [0, 100], [-5, 120]), undefined);
  assert.deepEqual(scaled(DATES, [0, 128], [0, 128], 0.5, 120), [64, 128]);
  assert.deepEqual(slid(DATES, [0, 128], [32, 64], 0.5), [48, 80]);
  assert.deepEqual(slid(DATES, [0, 128], [8, 40], -0.5), [0, 32]);
});

test("a range becomes the whole days or weeks within it", () => {
  const { from, to } = periodsIn(DATES, [day("2020-02-29") + 0.4, day("2020-05-31") + 0.9]);
  assert.deepEqual([from, to], ["2020-03-01", "2020-05-31"]);
  assert.deepEqual(periodsIn({ scale: "week" }, [9.5, 20.5]).range, [10, 20]);
  assert.equal(periodsIn({ scale: "week" }, [9.2, 9.8]), undefined);
  assert.equal(periodsIn({}, [1, 5]), undefined);
});
