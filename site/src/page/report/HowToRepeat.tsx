import { fixed } from "../../format.ts";
import { entry } from "../state/analysis.ts";
import { choices, correctionsInWords, requestText, settings } from "./repeat.ts";
import type { Subject } from "./subject.ts";

/** The settings, seed, version and files. `checksums` are in the order of the request's files. */
export function HowToRepeat({ request, result, method, inspection, checksums }: Subject & { checksums: string[] }) {
  const seed = result.options.seed;
  return (
    <section class="part repeat">
      <h2>To repeat this analysis</h2>
      <p>
        It was run in the browser by Graunt {result.version}, with the method “{method.title}”
        {seed !== undefined && ` and the seed ${seed}`}. The same files and settings give the same result.
      </p>
      <h3>Files</h3>
      <ul class="files">
        {request.files.map(({ name, bytes }, i) => {
          const read = inspection?.files.find((file) => file.name === name);
          const facts = [read?.holds, read?.span, `${fixed(bytes.byteLength, 0)} bytes`].filter(Boolean).join("; ");
          const corrections = correctionsInWords(entry(request.read ?? {}, name) ?? {});
          return (
            <li key={name}>
              <b>{name}</b> <span class="quiet">{facts}</span>
              {corrections && <div>Read with: {corrections}</div>}
              <div class="quiet">
                SHA-256 <code>{checksums[i]}</code>
              </div>
            </li>
          );
        })}
      </ul>
      <h3>Settings</h3>
      <table class="settings">
        <thead>
          <tr>
            <th scope="col">Setting</th>
            <th scope="col">Value</th>
            <th scope="col">How it was set</th>
          </tr>
        </thead>
        <tbody>
          {[...choices(request, inspection), ...settings(request, result, method)].map(([name, value, origin], i) => (
            <tr key={i} class={origin}>
              <th scope="row">{name}</th>
              <td>{value}</td>
              <td>{origin}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <h3>As a request</h3>
      <p class="caption">
        Save this beside the files as request.json, and run <code>graunt run --request request.json</code>. The
        command’s random draws agree with the page’s to within Monte Carlo error.
      </p>
      <pre>{requestText(request, result)}</pre>
    </section>
  );
}
