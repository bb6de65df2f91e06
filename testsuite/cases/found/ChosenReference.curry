-- A write to a reference that a choice has picked is an action that depends on that choice.
import Data.IORef

mainChosen :: IO ()
mainChosen = do
  a <- newIORef 'a'
  b <- newIORef 'b'
  writeIORef (a ? b) 'x'
  failed
