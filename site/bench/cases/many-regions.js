// 3,143 simulated regions with 13 years of months, whose sizes spread as those of the counties of the United States do.
import { csvFile, normals } from "../inputs.js";
import { budgeted } from "../kinds.js";

export function request(regions = 3143) {
  const normal = normals(1662);
  const winters = Array.from({ length: 156 }, () => 0.03 * normal());
  const rows = [];
  for (let region = 1; region <= regions; region++) {
    const level = 28 * Math.exp(1.4 * normal());
    for (const [month, winter] of winters.entries()) {
      const pandemic = month >= 123 ? 0.15 : 0;
      const mean = level * Math.exp(0.1 * Math.cos((2 * Math.PI * month) / 12) + 0.0006 * month + winter + pandemic);
      const deaths = Math.max(0, Math.round(mean + Math.sqrt(mean) * normal()));
      rows.push([`County ${region}`, 2010 + Math.floor(month / 12), 1 + (month % 12), deaths]);
    }
  }
  const files = [csvFile("simulated-counties.csv", ["region", "year", "month", "deaths"], rows)];
  return { method: "ensemble", files, select: { region: ["*"] }, options: { by: "region" } };
}

export default budgeted({ request, yardsticks: 30, megabytes: 512 });
