import { getLocalTimeZone, parseDate, today } from "@internationalized/date";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode, RefObject } from "react";
import { Button, Calendar, CalendarCell, CalendarGrid, Heading } from "react-aria-components";
import { Button as PlainButton } from "../ui/button.tsx";
import { Picker } from "../ui/picker.tsx";
import styles from "./date.module.css";

interface DatePickerProps {
  triggerRef: RefObject<HTMLElement | null>;
  /** In ISO form. */
  date: string;
  onChange: (date: string) => void;
  onClose: () => void;
}

export default function DatePicker(props: DatePickerProps): ReactNode {
  const { triggerRef, date, onChange, onClose } = props;
  function choose(day: { toString: () => string }): void {
    onChange(day.toString());
    onClose();
  }
  return (
    <Picker
      label="Calendar"
      triggerRef={triggerRef}
      placement="bottom end"
      className={styles.picker}
      onClose={onClose}
    >
      {/* oxlint-disable-next-line jsx-a11y/no-autofocus -- the popover was opened to choose here */}
      <Calendar autoFocus value={parseDate(date)} onChange={choose}>
        <div className={styles.month}>
          <Heading />
          <Button slot="previous">
            <ChevronLeft />
          </Button>
          <Button slot="next">
            <ChevronRight />
          </Button>
        </div>
        <CalendarGrid className={styles.days}>
          {(day) => <CalendarCell date={day} className={styles.day} />}
        </CalendarGrid>
      </Calendar>
      <PlainButton variant="quiet" onClick={() => choose(today(getLocalTimeZone()))}>
        Today
      </PlainButton>
    </Picker>
  );
}
