// The standard environment.
implementation module StdEnv

import StdArray, StdBool, StdChar, StdCharList, StdClass, StdEnum, StdFunc, StdInt, StdList
import StdMisc, StdOrdList, StdOverloaded, StdReal, StdString, StdTuple
