// Built to player.js, which runs in another site's page. It holds no design code, and runs none.
import { PlayerElement, TAG } from "./player-element.ts";
import { registerStudio } from "./studios.ts";

registerStudio();
if (!customElements.get(TAG)) customElements.define(TAG, PlayerElement);
