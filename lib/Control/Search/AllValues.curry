-- Strong encapsulation as actions, which fix when the search takes place.
module Control.Search.AllValues
  ( getAllValues, getOneValue, getAllFailures
  ) where

import Control.Search.Unsafe (allValues, isFail, oneValue)

getAllValues :: a -> IO [a]
getAllValues x = return $! allValues x

getOneValue :: a -> IO (Maybe a)
getOneValue x = return $! oneValue x

-- The values for which the test has no value at all, not even False.
getAllFailures :: a -> (a -> Bool) -> IO [a]
getAllFailures x test =
  return $!! filter (\value -> isFail (test value)) (allValues x)
