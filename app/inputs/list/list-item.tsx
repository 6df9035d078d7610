import { ArrowDown, ArrowUp, GripVertical, X } from "lucide-react";
import { memo, useId } from "react";
import type { KeyboardEvent, PointerEvent, ReactNode } from "react";
import { fieldOf, mapItem } from "../../../src/design/inputs/list.ts";
import { valueError } from "../../../src/design/inputs/values.ts";
import type { InputSpec, InputValue } from "../../../src/design/manifest/manifest.ts";
import { IconButton } from "../../ui/button.tsx";
import { classNames } from "../../ui/class-names.ts";
import type { Control, ControlProps } from "../control-props.ts";
import styles from "./list.module.css";

/** It keeps its identity, so that an edit renders one item alone. */
export interface ItemActions {
  change: (index: number, item: InputValue) => void;
  move: (from: number, to: number) => void;
  remove: (index: number) => void;
  drag: (event: PointerEvent<HTMLElement>, index: number) => void;
}

interface ItemProps {
  list: InputSpec;
  item: InputValue;
  index: number;
  isLast: boolean;
  isDragged: boolean;
  isDisabled: boolean;
  canRemove: boolean;
  notesId: string;
  controlOf: (spec: InputSpec) => Control;
  actions: ItemActions;
}

function Item(props: ItemProps): ReactNode {
  const { list, item, index, isLast, isDisabled, controlOf, actions } = props;
  const id = useId();
  const of = list.of!;
  const name = `${list.label} ${index + 1}`;

  function propsOf(field: InputSpec): ControlProps {
    const label = field === of ? name : `${name}, ${field.label}`;
    const value = field === of ? (item ?? field.default) : fieldOf(item, field);
    return {
      spec: { ...field, label },
      value,
      onChange: (chosen) =>
        actions.change(
          index,
          mapItem(of, item, (each, held) => (each === field ? chosen : held)),
        ),
      field: {
        id: `${id}-${field.name}`,
        disabled: isDisabled,
        "aria-label": label,
        "aria-invalid": valueError(field, value) !== null,
        "aria-describedby": props.notesId,
      },
    };
  }

  function fieldOfItem(field: InputSpec, at: number): ReactNode {
    const { Field } = controlOf(field);
    return (
      <div className={styles.field} data-field={at}>
        <Field {...propsOf(field)} />
      </div>
    );
  }

  function onGripKey(event: KeyboardEvent): void {
    const to = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: Infinity }[event.key];
    if (to === undefined || isDisabled) return;
    event.preventDefault();
    actions.move(index, to);
  }

  const grip = (
    <IconButton
      icon={GripVertical}
      label={`Reorder ${name}`}
      shortcut="↑ ↓"
      tipAlign="start"
      className={styles.grip}
      data-grip
      disabled={isDisabled}
      onPointerDown={(event) => isDisabled || actions.drag(event, index)}
      onKeyDown={onGripKey}
    />
  );
  const remove = (
    <IconButton
      icon={X}
      label={`Remove ${name}`}
      tipAlign="end"
      className={styles.small}
      disabled={isDisabled || !props.canRemove}
      onClick={() => actions.remove(index)}
    />
  );
  const className = classNames(props.isDragged && styles.dragged);

  if (!Array.isArray(of)) {
    return (
      <li className={classNames(styles.line, className)} data-item={index}>
        {grip}
        {fieldOfItem(of, 0)}
        {remove}
      </li>
    );
  }
  return (
    <li className={classNames(styles.card, className)} data-item={index}>
      <div className={styles.head}>
        {grip}
        <span className={styles.number}>{index + 1}</span>
        <IconButton
          icon={ArrowUp}
          label={`Move ${name} up`}
          tipAlign="end"
          className={classNames(styles.small, styles.step)}
          disabled={isDisabled || index === 0}
          onClick={() => actions.move(index, index - 1)}
        />
        <IconButton
          icon={ArrowDown}
          label={`Move ${name} down`}
          tipAlign="end"
          className={classNames(styles.small, styles.step)}
          disabled={isDisabled || isLast}
          onClick={() => actions.move(index, index + 1)}
        />
        {remove}
      </div>
      {of.map((field, at) => (
        <div
          key={field.name}
          className={classNames(styles.part, controlOf(field).isStacked?.(field) && styles.stacked)}
        >
          <label
            htmlFor={`${id}-${field.name}`}
            title={field.description}
            onPointerDown={(event) =>
              isDisabled || controlOf(field).onLabelDrag?.(event, propsOf(field))
            }
          >
            {field.label}
          </label>
          {fieldOfItem(field, at)}
        </div>
      ))}
    </li>
  );
}

/** Uploads are told apart as the sandbox does it. */
function textOfItem(item: InputValue): string {
  return JSON.stringify(item, (_, part: unknown) =>
    part instanceof File ? [part.name, part.size, part.lastModified] : part,
  );
}

export const ListItem = memo(Item, (before, after) =>
  (Object.keys(after) as (keyof ItemProps)[]).every((key) =>
    key === "item"
      ? textOfItem(before.item) === textOfItem(after.item)
      : before[key] === after[key],
  ),
);
