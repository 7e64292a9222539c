import { Fragment, type JSX } from 'preact';
import type { Problem } from '../../shared/errors';
import { thumbnailOf } from '../../shared/links';
import type { CoverSource } from '../../shared/protocol/library';
import { Cover } from './cover';
import { Icon, IconButton, type IconName } from './icon';
import { singleClick } from './single-click';
import { type TextKey, t } from './text';

export interface RowAction {
  icon: IconName;
  label: TextKey;
  /** Shown only in the row that is pointed at, and only where there is room. */
  isMinor?: boolean;
  /** An action that asks the host returns its refusal, if any. */
  run: (() => Promise<Problem | undefined>) | (() => void);
}

/** How a row of any list is shown. */
export interface RowLook {
  key: string;
  name: string;
  videoId?: string | null;
  /** An album's cover, which goes before the video's picture. */
  artUrl?: string;
  /** The saved file whose cover is shown. */
  cover?: CoverSource;
  /** Makes the picture a button that plays and pauses. */
  play?: { isCurrent: boolean; isPlaying: boolean; toggle(): void };
  isExplicit?: boolean;
  /** Makes the whole row a button. It returns its refusal, if any. */
  choose?: RowAction['run'];
  /** Stands in for the picture. */
  icon?: IconName;
  /** Shown with dots between them. Each keeps its own direction of writing. */
  details: (string | false | 0 | undefined)[];
  /** A line below the details that asks for the user's attention. */
  note?: string;
  /** A button below the details, which says in words what it does. */
  offer?: { text: string; run(): void };
  aside?: string;
  isHeading?: boolean;
  isProblem?: boolean;
  /** For something that is not there yet. */
  isAbsent?: boolean;
  fraction?: number;
  /** A box that is left out keeps its room, so that the rows stay in line. */
  box?: { isChecked: boolean; toggle(isRange: boolean): void } | 'none';
  actions?: RowAction[];
}

export function RowContent({
  look,
  onAction,
}: {
  look: RowLook;
  onAction(action: Pick<RowAction, 'run'>): void;
}): JSX.Element {
  const { name, videoId, icon = 'list', note, offer, aside, isProblem, fraction, box, actions = [] } = look;
  const details = look.details.filter(Boolean);
  const { choose, artUrl, cover, play, isExplicit } = look;
  const picture = artUrl ?? (videoId && thumbnailOf(videoId));
  const Body = choose ? 'button' : typeof box === 'object' ? 'label' : 'div';
  return (
    <>
      <Body class="body" onClick={choose && (() => onAction({ run: choose }))}>
        {typeof box === 'object' ? (
          <input type="checkbox" checked={box.isChecked} onClick={(event) => box.toggle(event.shiftKey)} />
        ) : (
          box && <span class="no-box" />
        )}
        {cover ? (
          <Cover source={cover} icon={icon} />
        ) : (
          <span class="picture" style={picture ? { '--picture': `url("${picture}")` } : undefined}>
            <Icon name={videoId ? 'note' : icon} />
          </span>
        )}
        <span class="words">
          <span class="name" dir="auto" title={name}>
            {name}
          </span>
          <span class={`detail ${isProblem ? 'problem' : 'muted'}`} title={details.join(' · ')}>
            {details.map((detail, index) => (
              <Fragment key={index}>
                {index > 0 && ' · '}
                <bdi>{detail}</bdi>
              </Fragment>
            ))}
          </span>
          {note && (
            <span class="detail noted" title={note}>
              {note}
            </span>
          )}
          {fraction !== undefined && <span class="meter" style={{ '--done': fraction }} />}
        </span>
        {isExplicit && (
          <span class="explicit" role="img" aria-label={t('explicit')} title={t('explicit')}>
            E
          </span>
        )}
        {aside && <span class="aside">{aside}</span>}
      </Body>
      {play && (
        <button
          type="button"
          class="play-button"
          aria-label={t(play.isPlaying ? 'pauseTrack' : 'playTrack', name)}
          onClick={play.toggle}
        >
          <Icon name={play.isPlaying ? 'pause' : 'play'} />
        </button>
      )}
      {offer && (
        <button type="button" class="link offer" title={offer.text} onClick={singleClick(offer.run)}>
          {offer.text}
        </button>
      )}
      <div class="actions">
        {actions.map((action) => (
          <IconButton
            key={action.label}
            icon={action.icon}
            label={t(action.label)}
            isMinor={action.isMinor}
            onClick={singleClick(() => onAction(action))}
          />
        ))}
      </div>
    </>
  );
}
