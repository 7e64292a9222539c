import { Popup } from '../../popup/popup';
import { showPage } from '../../ui/page';

showPage(<Popup />);
