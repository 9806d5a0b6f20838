// Simulated series of 565 and 5,650 weeks. The forecast is the last sixteenth of each, so it too is ten times as long.
import { csvFile, normals } from "../inputs.js";
import { scaling } from "../kinds.js";

const dayInMilliseconds = 86_400_000;

function request(times) {
  const normal = normals(1662);
  const weeks = 565 * times;
  const rows = Array.from({ length: weeks }, (_, i) => {
    const date = new Date(Date.UTC(2019, 11, 28) - 7 * (weeks - 1 - i) * dayInMilliseconds);
    const years = (7 * i) / 365.25;
    const mean = 700 * Math.exp(0.12 * Math.cos(2 * Math.PI * years) + 0.05 * Math.sin(years) + 0.035 * normal());
    return [date.toISOString().slice(0, 10), Math.round(mean + Math.sqrt(mean) * normal())];
  });
  return {
    method: "smooth",
    files: [csvFile("deaths.csv", ["date", "deaths"], rows)],
    options: { from: rows[weeks - 35 * times][0], draws: 10_000 },
  };
}

export default scaling({ what: "weeks", request });
