-- Messages on standard error, and assertions.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceIO, assert, assertIO
  ) where

import System.IO (hPutStrLn, stderr)

-- Writes a line when the result is demanded.
trace :: String -> a -> a
trace = prim_trace

traceId :: String -> String
traceId text = trace text text

traceShow :: Show a => a -> b -> b
traceShow x result = trace (show x) result

traceShowId :: Show a => a -> a
traceShowId x = trace (show x) x

traceIO :: String -> IO ()
traceIO text = hPutStrLn stderr text

-- An error with the given text unless the condition holds.
assert :: Bool -> String -> a -> a
assert holds text result = if holds then result else error text

assertIO :: Bool -> String -> IO ()
assertIO holds text = assert holds text (return ())

prim_trace :: String -> a -> a
prim_trace external
