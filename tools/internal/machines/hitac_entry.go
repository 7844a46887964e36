package machines

import _ "saigen/tools/internal/machines/hitac"
