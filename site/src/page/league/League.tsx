// Groups in order, by a measure and a window that the user chooses, and the heat map of the same rows.

import type { ComponentChildren } from "preact";
import { useContext, useId, useMemo } from "preact/hooks";
import type { Chart, Entrant, Result, Table } from "../../shim/types.ts";
import { Figure, type RangeAction } from "../figure/Figure.tsx";
import { ViewSwitch } from "../figure/ViewSwitch.tsx";
import { ProvenanceContext, titleOf } from "../publish/provenance.ts";
import { TableExports } from "../publish/TableExports.tsx";
import { useSaving } from "../publish/useSaving.tsx";
import { present, presentation } from "../state/presentation.ts";
import { usePages } from "../table/Pager.tsx";
import { alphabetical, folded } from "../table/rowOrder.ts";
import { WindowSelect } from "../table/WindowSelect.tsx";
import { useRemembered } from "../useRemembered.ts";
import { LeagueRows, type Order } from "./LeagueRows.tsx";
import { heatMaps, leagueChart, leagueTable, type Standing, type Standings, standingsOf } from "./standings.ts";
import "./league.css";

/** The American states fit on one page. */
const PAGE_ROWS = 60;
const FEW_ROWS = 15;
const NONE: string[] = [];

interface Props {
  result: Result;
  open(group: Entrant): void;
  rangeActions: RangeAction[];
}

export function League(props: Props) {
  const { ranking, window } = presentation.value;
  const standings = useMemo(() => standingsOf(props.result, { ranking, window }), [props.result, ranking, window]);
  return standings ? <Ranked {...props} standings={standings} /> : null;
}

function inOrder({ rows, ranked }: Standings, order: Order): Standing[] {
  if (order === "name") return [...rows].sort((a, b) => alphabetical(a.group.title, b.group.title));
  return order === "highest" ? rows : [...rows.slice(0, ranked).reverse(), ...rows.slice(ranked)];
}

function Ranked({ result, standings, open, rangeActions }: Props & { standings: Standings }) {
  const { league, ranking, window, windows } = standings;
  const highlighted = presentation.value.highlighted ?? NONE;
  const [order, setOrder] = useRemembered<Order>("league order", "highest");
  const [typed, setQuery] = useRemembered(`league filter ${league.label}`, "");
  const query = league.groups.length > FEW_ROWS ? folded(typed.trim()) : "";
  const names = useMemo(() => league.groups.map(({ title }) => folded(title)), [league]);
  const ordered = useMemo(() => inOrder(standings, order), [standings, order]);
  const found = useMemo(() => ordered.filter(({ index }) => names[index]?.includes(query)), [ordered, query]);
  const { first, shown, pager } = usePages(found, PAGE_ROWS, JSON.stringify([order, query, ranking, window]));
  // A highlighted group stays in view on every page, in its place in the order.
  const rows = useMemo(() => {
    const onPage = new Set(shown);
    return ordered.filter((standing) => onPage.has(standing) || highlighted.includes(standing.group.title));
  }, [found, first, highlighted]);
  const chart = useMemo(() => leagueChart(standings, rows, highlighted), [rows]);
  const table = useMemo(() => leagueTable(standings, found), [found]);
  const maps = useMemo(() => heatMaps(result, rows), [rows]);
  const whole = useContext(ProvenanceContext);
  const provenance = useMemo(() => ({ ...whole, period: standings.dates }), [whole, standings]);
  const highlight = (title: string) =>
    present({
      highlighted: highlighted.includes(title) ? highlighted.filter((t) => t !== title) : [...highlighted, title],
    });

  return (
    <section class="part">
      <h2 class="unseen">League table</h2>
      <ProvenanceContext.Provider value={provenance}>
        <Frame chart={chart} table={table} pager={pager}>
          <div class="league-controls">
            <ViewSwitch
              names={league.rankings.map(({ label }) => label)}
              current={league.rankings.indexOf(ranking)}
              label="Rank by"
              choose={(i) => present({ ranking: league.rankings[i]?.column })}
            />
            <WindowSelect windows={windows} current={window} choose={(name) => present({ window: name })} />
            {league.groups.length > FEW_ROWS && (
              <input
                type="text"
                placeholder="Find a group"
                aria-label="Find a group"
                value={typed}
                onInput={(event) => setQuery(event.currentTarget.value)}
              />
            )}
          </div>
          <LeagueRows {...{ standings, rows, chart, order, setOrder, highlighted, highlight, open }} />
          <p class="quiet" role="status">
            {found.length === 0 && "No group matches."}
          </p>
        </Frame>
      </ProvenanceContext.Provider>
      <Figure views={maps} rangeActions={rangeActions} />
    </section>
  );
}

interface FrameProps {
  chart: Chart;
  table: Table;
  pager: ComponentChildren;
  children: ComponentChildren;
}

/** The title above the rows, and the caption and the ways to save them below. */
function Frame({ chart, table, pager, children }: FrameProps) {
  const id = useId();
  const provenance = useContext(ProvenanceContext);
  const saving = useSaving({ chart });
  const title = titleOf(chart, provenance);
  return (
    <section class="league chart" aria-labelledby={id}>
      <h3 id={id}>{title}</h3>
      <p class="caption">{provenance.period}</p>
      {children}
      {pager}
      <p class="chart-caption">{chart.caption} Click a name to open that group, or a star to highlight it.</p>
      <div class="league-tools">
        <span class="exports">{saving.buttons}</span>
        <TableExports table={{ ...table, title }} />
      </div>
      {saving.panel}
    </section>
  );
}
