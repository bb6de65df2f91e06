-- Its own `Ring` and the one that comes with `radius` do not clash.
module ImpliedRelay (module ImpliedLib, Jewel (..), Word (..)) where

import ImpliedLib

data Jewel = Ring

data Word = Token Char
