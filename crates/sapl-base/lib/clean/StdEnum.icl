// What ranges need.
implementation module StdEnum

import StdChar, StdClass, StdInt
import qualified Sapl.Clean.Range
