import { useRef, useState } from 'preact/hooks';
import type { RowLook } from './row';
import type { HostRows } from './use-rows';

export interface Selection {
  ids: ReadonlySet<string>;
  /** Whether "all" was the last thing chosen. */
  isAll: boolean;
  boxOf(id: string | undefined, position: number): RowLook['box'];
  setAll(isChecked: boolean): void;
  remove(ids: string[]): void;
}

/** The ticked rows of one of the host's lists. A row without an id cannot be ticked. */
export function useSelection<Item>(rows: HostRows<Item>, idOf: (item: Item) => string | undefined): Selection {
  const [state, setState] = useState({ ids: new Set<string>(), isAll: false });
  const memory = useRef<{ anchor?: number; clearings: number }>({ clearings: 0 }).current;
  const set = (ids: string[], isChecked: boolean, isAll = false): void =>
    setState((before) => {
      const after = new Set(before.ids);
      for (const id of ids) after[isChecked ? 'add' : 'delete'](id);
      return { ids: after, isAll };
    });
  const setBetween = async (from: number, to: number, isChecked: boolean, isAll = false): Promise<void> => {
    const { clearings } = memory;
    const ids = (await rows.between(from, to)).flatMap((item) => idOf(item) ?? []);
    // Reading many rows takes a while, in which the user may have started anew.
    if (clearings === memory.clearings) set(ids, isChecked, isAll && ids.length > 0);
  };

  return {
    ...state,
    boxOf: (id, position) => {
      if (id === undefined) return 'none';
      const isChecked = state.ids.has(id);
      const toggle = (isRange: boolean): void => {
        const { anchor = position } = memory;
        memory.anchor = position;
        set([id], !isChecked);
        if (isRange) void setBetween(Math.min(anchor, position), Math.max(anchor, position) + 1, !isChecked);
      };
      return { isChecked, toggle };
    },
    setAll: (isChecked) => {
      memory.anchor = undefined;
      if (isChecked) return void setBetween(0, rows.page?.total ?? 0, true, true);
      memory.clearings++;
      setState({ ids: new Set(), isAll: false });
    },
    remove: (ids) => set(ids, false),
  };
}
