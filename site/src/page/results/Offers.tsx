import type { Offer } from "../../shim/types.ts";
import { applyFix } from "../state/actions.ts";

/** What the engine works out only when it is asked to. */
export function Offers({ offers = [] }: { offers?: Offer[] }) {
  return offers.map(({ title, text, fix }) => (
    <section key={title} class="part on-request">
      <h2>{title}</h2>
      <p class="caption">{text}</p>
      <button type="button" class="primary" onClick={() => applyFix(fix)}>
        {fix.label}
      </button>
    </section>
  ));
}
