import { Plus } from "lucide-react";
import { useLayoutEffect, useMemo, useRef, useState } from "react";
import type { ReactNode } from "react";
import { itemsOf, newItem, storeItems } from "../../../src/design/inputs/list.ts";
import { formatCount, LIMITS } from "../../../src/design/limits.ts";
import type { InputSpec, InputValue } from "../../../src/design/manifest/manifest.ts";
import { say } from "../../session/messages.tsx";
import { Button } from "../../ui/button.tsx";
import { clamp } from "../../ui/clamp.ts";
import { followDrag } from "../../ui/drag.ts";
import { splitCells } from "../clipboard-cells.ts";
import type { Control, ControlProps } from "../control-props.ts";
import { useClipboard } from "../use-clipboard.ts";
import { ListItem } from "./list-item.tsx";
import type { ItemActions } from "./list-item.tsx";
import styles from "./list.module.css";
import { pasteItems } from "./paste-items.ts";

interface ListEditorProps extends ControlProps {
  controlOf: (spec: InputSpec) => Control;
}

/** A long list is shown this many items at a time. */
const PAGE_ITEMS = 50;
const FIRST_FIELD = "[data-field] :is(input, textarea, select, button)";

/** The index of the item at this height, once the pointer is well into it. */
function itemAt(list: HTMLElement, clientY: number, from: number): number {
  const middles = [...list.children].map((item) => {
    const { top, height } = item.getBoundingClientRect();
    return top + height / 2;
  });
  const above = middles.findIndex((middle) => clientY < middle);
  if (above >= 0 && above < from) return above;
  return Math.max(
    from,
    middles.findLastIndex((middle) => clientY > middle),
  );
}

export default function ListEditor(props: ListEditorProps): ReactNode {
  const { spec, value, onChange, field, controlOf } = props;
  const items = useMemo(() => itemsOf(value) ?? [], [value]);
  const most = spec.max ?? LIMITS.listItems;
  const rootRef = useRef<HTMLDivElement>(null);
  const listRef = useRef<HTMLUListElement>(null);
  const [shown, setShown] = useState(PAGE_ITEMS);
  const [dragged, setDragged] = useState<number | null>(null);
  const latest = useRef({ items, onChange });
  const focusRef = useRef<{ index: number; selector: string } | null>(null);

  useLayoutEffect(() => {
    latest.current = { items, onChange };
    const wanted = focusRef.current;
    const item = wanted && listRef.current!.children[wanted.index];
    if (!item) return;
    focusRef.current = null;
    const element = item.querySelector<HTMLElement>(wanted.selector);
    element?.focus();
    if (element instanceof HTMLInputElement) element.select();
  });

  const actions = useMemo((): ItemActions => {
    const commit = (next: InputValue[]): void => {
      latest.current.items = next;
      latest.current.onChange(storeItems(next));
    };
    const move = (from: number, wanted: number): number => {
      const { items: all } = latest.current;
      const to = clamp(wanted, 0, all.length - 1);
      commit(all.toSpliced(from, 1).toSpliced(to, 0, all[from]!));
      setShown((count) => Math.max(count, to + 1));
      return to;
    };
    return {
      change: (index, item) => commit(latest.current.items.with(index, item)),
      remove: (index) => commit(latest.current.items.toSpliced(index, 1)),
      move(from, to) {
        // Items are keyed by their place, so the focus has to follow.
        const index = move(from, to);
        listRef.current!.children[index]?.querySelector<HTMLElement>("[data-grip]")?.focus();
      },
      drag(event, start) {
        if (event.button !== 0) return;
        let index = start;
        setDragged(index);
        followDrag(event, {
          onMove({ clientY }) {
            const to = itemAt(listRef.current!, clientY, index);
            if (to !== index) setDragged((index = move(index, to)));
          },
          onEnd: () => setDragged(null),
        });
      },
    };
  }, []);

  function add(): void {
    focusRef.current = { index: items.length, selector: FIRST_FIELD };
    setShown(Math.max(shown, items.length + 1));
    onChange(storeItems([...items, newItem(spec.of!)]));
  }

  useClipboard(rootRef, (type, clipboard, focused) => {
    const text = type === "paste" && !field.disabled ? clipboard.getData("text/plain") : "";
    const isBlock = (focused.matches("textarea") ? /\t/ : /[\t\n]/).test(text.trim());
    const isOwn = focused.closest("[data-list]") === rootRef.current;
    if (!isOwn || !text.trim() || (!isBlock && focused.matches("input, textarea"))) return false;
    const at = (name: string): string | undefined =>
      focused.closest<HTMLElement>(`[data-list] [data-${name}]`)?.dataset[name];
    const isInItem = listRef.current!.contains(focused);
    const start = isInItem
      ? { item: Number(at("item")), field: Number(at("field") ?? 0) }
      : { item: items.length, field: 0 };
    const pasted = pasteItems(spec, items, start, splitCells(text));
    if (pasted.items.length > most) {
      const headline = `That would make ${formatCount(pasted.items.length)} items, and ${spec.label} takes at most ${formatCount(most)}.`;
      say({ tone: "problem", headline, detail: "Nothing was pasted. Copy fewer rows." });
      return true;
    }
    onChange(storeItems(pasted.items));
    if (pasted.leftOut.length > 0) {
      const headline = `${spec.label} has no field for column ${pasted.leftOut.join(" or ")}, which is left out.`;
      say({ tone: "warning", headline });
    }
    return true;
  });

  return (
    <div ref={rootRef} className={styles.editor} data-list>
      <ul
        ref={listRef}
        id={field.id}
        tabIndex={-1}
        aria-label={spec.label}
        aria-describedby={field["aria-describedby"]}
      >
        {items.slice(0, shown).map((item, index) => (
          <ListItem
            key={index}
            list={spec}
            isLast={index === items.length - 1}
            isDragged={index === dragged}
            isDisabled={field.disabled}
            canRemove={items.length > (spec.min ?? 0)}
            notesId={field["aria-describedby"]}
            {...{ item, index, controlOf, actions }}
          />
        ))}
      </ul>
      {items.length > shown && (
        <Button variant="quiet" onClick={() => setShown(shown + PAGE_ITEMS)}>
          Show more<span className="unseen"> of {spec.label}</span> (
          {formatCount(items.length - shown)})
        </Button>
      )}
      <div className={styles.foot}>
        <Button
          icon={Plus}
          variant="quiet"
          disabled={field.disabled || items.length >= most}
          onClick={add}
        >
          Add<span className="unseen"> to {spec.label}</span>
        </Button>
        <span>
          {items.length >= most
            ? `${formatCount(most)} is the most`
            : "or paste cells into a field"}
        </span>
      </div>
    </div>
  );
}
