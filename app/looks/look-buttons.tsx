import { CodeXml, Link, SwatchBook } from "lucide-react";
import { lazy, useEffect, useEffectEvent } from "react";
import type { ReactNode } from "react";
import { addressOf, designAt, queryAt } from "../gallery/address.ts";
import { messageOf, say } from "../session/messages.tsx";
import { usePlace } from "../session/place-context.ts";
import { usePlayer } from "../session/player-context.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { useOverlay } from "../ui/use-overlay.ts";
import { embed } from "./embed.tsx";
import { followLink, share } from "./links.tsx";

const LooksDialog = lazy(() => import("./looks-dialog.tsx"));

function report(error: unknown): void {
  say(messageOf(error));
}

/** Takes a look out of the address, on arrival and when a link is pasted into the open studio. */
function useIncomingLinks(): void {
  const player = usePlayer();
  const place = usePlace();
  const follow = useEffectEvent(() => {
    const query = queryAt(location.hash);
    if (!query.has("look") || designAt(location.hash) !== place.design) return;
    // Left in the address, the link would undo the designer's changes at the next reload.
    history.replaceState(null, "", addressOf(place.design));
    followLink(player, place, query).catch(report);
  });
  useEffect(() => {
    const listener = (): void => follow();
    listener();
    window.addEventListener("hashchange", listener);
    return () => window.removeEventListener("hashchange", listener);
  }, []);
}

export function LookButtons(): ReactNode {
  const player = usePlayer();
  const place = usePlace();
  const { isOpen, open, close } = useOverlay();
  useIncomingLinks();
  return (
    <>
      <Button icon={SwatchBook} variant="quiet" aria-haspopup="dialog" onClick={open}>
        Looks
      </Button>
      <IconButton
        icon={CodeXml}
        label="Embed"
        tipSide="below"
        onClick={() => void embed(player, place).catch(report)}
      />
      <Button icon={Link} onClick={() => void share(player, place.design).catch(report)}>
        Share
      </Button>
      <LazyOverlay isOpen={isOpen} onClose={close}>
        <LooksDialog onClose={close} />
      </LazyOverlay>
    </>
  );
}
