// The gallery's page: figures alone, with no engine. Tests drive it through window.gallery.
import { h, render } from "preact";
import "../../src/styles/tokens.css";
import "./main.css";
import { Figure } from "../../src/page/figure/Figure.tsx";
import { awkward, gallery } from "./gallery.js";

const applied = [];
const rangeActions = [{ label: "Add as window", apply: (from, to) => applied.push([from, to]) }];

/** Shows charts, or only those with the given ids, and waits until all are drawn. */
async function show(all, ids = []) {
  const charts = all.filter(({ id }) => ids.length === 0 || ids.includes(id));
  const figures = [...new Set(charts.map(({ id }) => id))].map((id) => {
    const views = charts.filter((chart) => chart.id === id);
    return h("div", { key: id, class: views[0].half ? "half" : "" }, h(Figure, { views, rangeActions }));
  });
  render(figures, document.getElementById("figures"));
  do await new Promise((resolve) => setTimeout(resolve));
  while (document.querySelector("[aria-busy]"));
}

window.gallery = { show, ordinary: gallery, awkward, applied };
