import type { JSX } from 'preact';
import { useFeedback } from '../section';
import { CollectionActions } from './collection-actions';

export function LibraryPage(): JSX.Element {
  const feedback = useFeedback();
  return (
    <>
      {feedback.view}
      <CollectionActions run={feedback.run} />
    </>
  );
}
