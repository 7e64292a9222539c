import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { IconButton } from '../../../ui/icon';
import { ignoreHeldEnter, singleClick } from '../../../ui/single-click';
import { t } from '../../../ui/text';
import { failureText } from '../../../ui/wording';
import type { Changes } from './use-changes';

const MAX_SHOWN = 3;

/** What the last change did, and its Undo. */
export function ChangeNote({ changes }: { changes: Changes }): JSX.Element {
  const { progress, report, undoable } = changes;
  const { failures = [], text } = report ?? {};
  const warnings = [...new Set(report?.warnings)];
  const said = text && undoable ? t('beforeThat', text, undoable.text) : (text ?? undoable?.text);
  const hasNews = Boolean(said || progress || failures.length || warnings.length);
  const frame = useRef<HTMLDivElement>(null);
  const earlierReport = useRef(report);
  // The control that began the change may be gone.
  useEffect(() => {
    if ((report !== earlierReport.current || progress) && document.activeElement === document.body)
      frame.current?.querySelector('button')?.focus({ preventScroll: true });
  }, [report, !progress]);
  return (
    <div ref={frame} role="status">
      {hasNews && (
        <div class="news">
          {progress ? (
            <div class="gap">
              <p>{t('changing', progress.done, progress.of)}</p>
              <span class="meter" style={{ '--done': progress.done / progress.of }} />
            </div>
          ) : (
            <div class="gap">
              {failures.slice(0, MAX_SHOWN).map((failure, at) => (
                <p key={at} class="problem">
                  {failure.title ? failureText(failure) : failure.problem.message}
                </p>
              ))}
              {failures.length > MAX_SHOWN && <p class="problem">{t('moreFailed', failures.length - MAX_SHOWN)}</p>}
              {said && <p>{said}</p>}
              {warnings.length > 0 && <p class="warned">{warnings.join(' ')}</p>}
            </div>
          )}
          {(progress || undoable) && (
            <button
              type="button"
              class="link"
              onKeyDown={ignoreHeldEnter}
              onClick={singleClick(progress ? changes.stop : changes.undo)}
            >
              {t(progress ? 'stop' : 'undo')}
            </button>
          )}
          {!progress && <IconButton icon="close" label={t('close')} onClick={changes.dismiss} />}
        </div>
      )}
    </div>
  );
}
