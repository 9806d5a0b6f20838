// A result's charts as drawings that a document can hold, each no taller than a sheet.

import { composeSheets } from "../../charts/picture/compose.ts";
import { toSvgUrl } from "../../charts/picture/files.ts";
import { chartSummary } from "../../charts/summary.ts";
import type { Chart, Result } from "../../shim/types.ts";
import { groupBy } from "../groupBy.ts";
import { heatMaps, leagueChart, type Standings, standingsOf } from "../league/standings.ts";
import { nextTask } from "../nextTask.ts";
import { type Provenance, titleOf } from "../publish/provenance.ts";
import { presentation } from "../state/presentation.ts";

/** In CSS pixels. A4 has 673 between its margins, so the smallest type, of 11 pixels, prints at 7.5 points. */
const WIDTH = 740;
const HALF_WIDTH = 360;
const MARGIN = 12;
/** 216 mm, which leaves room for a heading on Letter too. */
const MAX_HEIGHT = 900;
/** A figure may have a view for each of fifty regions. */
const MAX_VIEWS = 8;
/** Of a longer league table, the two ends and the highlighted groups are printed. */
const MAX_LEAGUE_ROWS = 120;
/** A league table of more rows would not fit under the answer, so its two ends stand there. */
const FIRST_SHEET_ROWS = 12;
const ROWS_AT_AN_END = 5;

export interface Figure {
  section: string;
  title: string;
  half: boolean;
  pictures: { url: string; summary: string }[];
  /** The names of the views that have no picture. */
  leftOut: string[];
}

interface Printed {
  chart: Chart;
  provenance: Provenance;
}

/** The league table as the user has it, and its heat map. */
function leagueCharts(result: Result, provenance: Provenance): Printed[] {
  const standings = standingsOf(result, presentation.value);
  if (!standings) return [];
  const { highlighted = [] } = presentation.value;
  const atAnEnd = (i: number) => Math.min(i, standings.rows.length - 1 - i) < MAX_LEAGUE_ROWS / 2;
  const rows = standings.rows.filter(({ group }, i) => atAnEnd(i) || highlighted.includes(group.title));
  const tables = [leagueChart(standings, rows, highlighted)];
  if (standings.ranked > FIRST_SHEET_ROWS) tables.unshift(endsChart(standings, highlighted));
  return [
    ...tables.map((chart) => ({ chart, provenance: { ...provenance, period: standings.dates } })),
    ...heatMaps(result, rows).map((chart) => ({ chart, provenance })),
  ].map((each) => ({ ...each, chart: { ...each.chart, in: "groups", section: undefined } }));
}

function endsChart(standings: Standings, highlighted: string[]): Chart {
  const ranked = standings.rows.slice(0, standings.ranked);
  const chart = leagueChart(
    standings,
    [...ranked.slice(0, ROWS_AT_AN_END), ...ranked.slice(-ROWS_AT_AN_END)],
    highlighted,
  );
  return { ...chart, id: `${chart.id} ends`, title: `${chart.title}: the highest and the lowest` };
}

export async function drawFigures(result: Result, whole: Provenance): Promise<Figure[]> {
  const others = result.charts.filter(({ id }) => id !== result.league?.heat_map);
  const all = [...leagueCharts(result, whole), ...others.map((chart) => ({ chart, provenance: whole }))];
  const place = ({ chart }: Printed) => result.views.findIndex(({ name }) => name === (chart.in ?? "overview"));
  all.sort((a, b) => place(a) - place(b));
  const headingOf = (each: Printed) => each.chart.section ?? (place(each) > 0 ? result.views[place(each)]?.title : "");
  const figures: Figure[] = [];
  for (const [section, members] of groupBy(all, (each) => headingOf(each) ?? "")) {
    for (const [, views] of groupBy(members, ({ chart }) => chart.id)) {
      const half = views.every(({ chart }) => chart.half);
      // A check repeats itself for each parameter, and one shows what it is.
      const printed = views[0]?.chart.in === "checks" ? 1 : MAX_VIEWS;
      const pictures = views.slice(0, printed).flatMap((view) => draw(view, half, whole));
      const leftOut = views.slice(printed).map(({ chart }) => chart.view || chart.title);
      figures.push({ section, title: views[0]?.chart.title ?? "", half, pictures, leftOut });
      await nextTask();
    }
  }
  return figures;
}

/** The report's head gives the subject and the period, so a picture names only a period of its own. */
function draw({ chart, provenance }: Printed, half: boolean, whole: Provenance): Figure["pictures"] {
  const title = titleOf(chart, provenance);
  const subject = provenance === whole ? "" : provenance.period;
  const sheets = composeSheets(chart, { width: half ? HALF_WIDTH : WIDTH, margin: MARGIN, title, subject }, MAX_HEIGHT);
  return sheets.map((sheet, i) => ({
    url: toSvgUrl(sheet),
    summary: i === 0 ? `${chartSummary({ ...chart, title })} ${chart.caption}`.trim() : sheet.title,
  }));
}
