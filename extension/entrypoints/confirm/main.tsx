import { Confirm } from '../../confirm/confirm';
import { showPage } from '../../ui/page';

showPage(<Confirm runId={new URLSearchParams(location.search).get('run') ?? ''} />);
