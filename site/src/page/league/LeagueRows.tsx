// The league table itself: a row for each group, with its figure drawn on one scale.

import { useRef } from "preact/hooks";
import { fitX } from "../../charts/axes.ts";
import { xExtent } from "../../charts/extent.ts";
import { modelOf } from "../../charts/model.ts";
import { PALETTES } from "../../charts/palette.ts";
import { ruler } from "../../charts/ruler.ts";
import { measurer, TICK_SIZE } from "../../charts/text.ts";
import { fixed, MISSING } from "../../format.ts";
import type { Chart, Entrant } from "../../shim/types.ts";
import { useWidth } from "../useWidth.ts";
import type { Standing, Standings } from "./standings.ts";

export type Order = "highest" | "lowest" | "name";

interface Props {
  standings: Standings;
  rows: Standing[];
  /** The same rows as a chart, whose axis they take. */
  chart: Chart;
  order: Order;
  setOrder(order: Order): void;
  highlighted: string[];
  highlight(title: string): void;
  open(group: Entrant): void;
}

export function LeagueRows({ standings, rows, chart, order, setOrder, highlighted, highlight, open }: Props) {
  const { league, ranking, write } = standings;
  const scale = useRef<HTMLDivElement>(null);
  const width = useWidth(scale) || 300;
  const range = xExtent(modelOf(chart).series, chart.x);
  const { ticks } = fitX(chart.x, range, [0, width], measurer(`${TICK_SIZE}px ${PALETTES.light.font}`));
  const { place } = ruler(chart.x, range, [0, 100]);
  const from = (a: number, b = a) => ({
    left: `${place(Math.min(a, b))}%`,
    width: `${Math.abs(place(b) - place(a))}%`,
  });
  return (
    <table class="league-rows">
      <caption class="unseen">{chart.title}</caption>
      <thead>
        <tr>
          <th scope="col" class="star">
            <span class="unseen">Highlight</span>
          </th>
          <th scope="col" class="rank">
            <span class="unseen">Rank</span>
          </th>
          <th scope="col" class="name" aria-sort={order === "name" ? "ascending" : undefined}>
            <button type="button" class="sort" onClick={() => setOrder(order === "name" ? "highest" : "name")}>
              {league.label}
            </button>
          </th>
          <td class="plot">
            <div ref={scale} aria-hidden="true">
              {ticks.map(({ value, label }) => (
                <span key={value} style={{ left: `${place(value)}%` }}>
                  {label}
                </span>
              ))}
            </div>
          </td>
          <th
            scope="col"
            class="value number"
            aria-sort={order === "name" ? undefined : order === "highest" ? "descending" : "ascending"}
          >
            <button type="button" class="sort" onClick={() => setOrder(order === "highest" ? "lowest" : "highest")}>
              {ranking.label}
            </button>
          </th>
          {ranking.lower && (
            <th scope="col" class="range number">
              95% interval
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ group, index, rank, value, lower, upper, caution }) => {
          const isHighlighted = highlighted.includes(group.title);
          return (
            <tr key={index} class={isHighlighted ? "highlighted" : rank ? undefined : "apart"}>
              <td class="star">
                <button
                  type="button"
                  aria-label={`Highlight ${group.title}`}
                  aria-pressed={isHighlighted}
                  onClick={() => highlight(group.title)}
                />
              </td>
              <td class="rank">{rank ? fixed(rank, 0) : MISSING}</td>
              <th scope="row" class="name">
                <button type="button" title="Open this group alone" onClick={() => open(group)}>
                  {group.title}
                </button>
                {caution && Number.isFinite(value) && <small>{caution}</small>}
              </th>
              {Number.isFinite(value) ? (
                <>
                  <td class="plot">
                    <div>
                      {ticks.map((tick) => (
                        <i key={tick.value} class={tick.value === 0 ? "zero" : "grid"} style={from(tick.value)} />
                      ))}
                      {Number.isFinite(lower + upper) && <i class="whisker" style={from(lower, upper)} />}
                      <i class="dot" style={from(value)} />
                    </div>
                  </td>
                  <td class="value number">{write(value)}</td>
                  {ranking.lower && (
                    <td class="range number">
                      {Number.isFinite(lower + upper) && `${write(lower)} to ${write(upper)}`}
                    </td>
                  )}
                </>
              ) : (
                <td colSpan={2}>
                  <small>{caution}</small>
                </td>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
