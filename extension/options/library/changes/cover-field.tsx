import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { type Problem, problem } from '../../../../shared/errors';
import type { LibraryTrack } from '../../../../shared/protocol/library';
import { base64Of } from '../../../ui/base64';
import { Cover } from '../../../ui/cover';
import { Icon } from '../../../ui/icon';
import { t } from '../../../ui/text';

/** As a save's cover: some car stereos show nothing larger. */
const MAX_SIDE = 500;
const JPEG_QUALITY = 0.9;

interface Props {
  track?: LibraryTrack;
  /** A JPEG in base64, or empty for no cover. Undefined leaves it as it is. */
  chosen: string | undefined;
  onChosen(cover: string): void;
  onProblem(problem: Problem | undefined): void;
}

/** The middle square of any picture that the browser reads, as a JPEG. */
async function squareJpeg(file: Blob): Promise<string> {
  const picture = await createImageBitmap(file);
  const cut = Math.min(picture.width, picture.height);
  const side = Math.min(cut, MAX_SIDE);
  const canvas = new OffscreenCanvas(side, side);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  // What is transparent would turn black.
  context.fillStyle = '#fff';
  context.fillRect(0, 0, side, side);
  context.imageSmoothingQuality = 'high';
  context.drawImage(picture, (picture.width - cut) / 2, (picture.height - cut) / 2, cut, cut, 0, 0, side, side);
  return base64Of(await canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY }));
}

export function CoverField({ track, chosen, onChosen, onProblem }: Props): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const take = async (input: HTMLInputElement): Promise<void> => {
    const [file] = input.files ?? [];
    const cover = file && (await squareJpeg(file).catch(() => undefined));
    input.value = '';
    onProblem(file && !cover ? problem('cover.invalid') : undefined);
    if (cover) onChosen(cover);
  };
  return (
    <div class="cover-field">
      {track && chosen === undefined ? (
        <Cover source={track} />
      ) : (
        <span class="picture" style={chosen ? { '--picture': `url("data:image/jpeg;base64,${chosen}")` } : undefined}>
          <Icon name={chosen === '' ? 'close' : 'note'} />
        </span>
      )}
      <button type="button" class="link" onClick={() => picker.current?.click()}>
        {t('chooseCover')}
      </button>
      <button type="button" class="link" aria-pressed={chosen === ''} onClick={() => onChosen('')}>
        {t('removeCover')}
      </button>
      <input ref={picker} hidden type="file" accept="image/*" onChange={(event) => take(event.currentTarget)} />
    </div>
  );
}
