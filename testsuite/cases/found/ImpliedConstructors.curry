-- A constructor that comes along with a label yields to anything else of its name.
import ImpliedLib hiding (MkCell)
import ImpliedRelay (Jewel (..), Word (..), Shape (..))
import qualified ImpliedLib as Lib (Cell (..))
import qualified ImpliedRelay as Relay

size :: Shape -> Int
size (Circle r) = r

unwrap :: Cell -> Int
unwrap (Lib.MkCell n) = n

rivals :: (Jewel, Word)
rivals = (Ring, Token 't')
