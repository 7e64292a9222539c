import { Options } from '../../options/options';
import { showPage } from '../../ui/page';

showPage(<Options />);
