-- An error cuts short evaluations that have written to a reference.
import Data.IORef
import System.IO.Unsafe

after :: IORef Int -> a -> a
after ref x = unsafePerformIO (modifyIORef ref (+ 1)) `seq` x

attempt :: Int -> IO ()
attempt x = catch (print x) print

-- Each value raises its own error again, also one that only waited for it, and the writes last.
ioErrors :: IO ()
ioErrors = do
  ref <- newIORef 0
  let x = after ref (ioErrorIn "x")
      y = after ref (ioErrorIn "y")
      z = x + 1
  mapM_ attempt [z, y, x, z, y]
  readIORef ref >>= print
 where ioErrorIn text = unsafePerformIO (ioError (userError text))

ioFailure :: IO ()
ioFailure = do
  ref <- newIORef 0
  let x = after ref failed
  mapM_ (\n -> catch (print (n :: Int)) (\_ -> putStrLn "none")) [x, x]

-- The write does not keep the search from the other side of the choice.
ioChoice :: IO ()
ioChoice = do
  ref <- newIORef 0
  attempt (after ref failed ? 1)

ioConjunct :: IO ()
ioConjunct = do
  ref <- newIORef 0
  let x = after ref (unsafePerformIO (ioError (userError "x")))
  mapM_ attempt [(x == 1 & True) &> 0, x]
