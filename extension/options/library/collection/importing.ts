import { type Problem, problem } from '../../../../shared/errors';
import { nameIn } from '../../../../shared/listed-song';
import { ASK_ABOVE_UNSEEN } from '../../../../shared/pacing';
import { LIST_TOO_LARGE, MAX_LIST_BYTES, MAX_SELECTION_BYTES } from '../../../../shared/selection-limit';
import { ask } from '../../../bridge/client';
import { base64Of } from '../../../ui/base64';
import { t } from '../../../ui/text';
import { isolated } from '../../../ui/wording';

/** The file goes as bytes, because the host works out its encoding. Without a name, it gets no playlist file. */
export async function importFile(file: Blob, name: string): Promise<Problem | string> {
  if (file.size > MAX_LIST_BYTES) return problem('selection.invalid', LIST_TOO_LARGE);
  const isPacked = /\.(?:gz|xlsx|zip)$/i.test(name);
  // A browser passes on no message of over 64 MiB.
  const sent = file.size > MAX_SELECTION_BYTES && !isPacked ? await gzipped(file) : file;
  const { result, error } = await ask('import-selection', {
    base64: await base64Of(sent),
    fileName: nameIn(name),
    askAbove: ASK_ABOVE_UNSEEN,
  });
  return error ?? [t('imported', isolated(name || t('pastedList'))), ...(result.warnings ?? [])].join(' ');
}

function gzipped(file: Blob): Promise<Blob> {
  return new Response(file.stream().pipeThrough(new CompressionStream('gzip'))).blob();
}
