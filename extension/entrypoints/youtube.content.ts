import { defineContentScript } from 'wxt/utils/define-content-script';
import { answerBackground } from '../page/answers';
import { keepButtonsMounted } from '../page/mount';
import { YOUTUBE_PAGES } from '../page/sites';

export default defineContentScript({
  matches: YOUTUBE_PAGES,
  runAt: 'document_end',
  main({ signal }) {
    answerBackground();
    keepButtonsMounted(signal);
  },
});
