// Choosing Ontario in a file that has just been read for Quebec.
import { budgeted } from "../kinds.js";
import { request } from "./statcan-zip.js";

export default budgeted({ request, after: { select: { region: ["Quebec"] } }, yardsticks: 0.2 });
