-- A reference stays the same one through everything that copies a term.
import Control.Search.SearchTree hiding (someValue)
import Control.Search.SetFunctions
import Control.Search.Unsafe
import Data.IORef

through :: (IORef Int -> IORef Int) -> IO ()
through copy = do
  ref <- newIORef 0
  same <- return $! copy ref
  writeIORef same 5
  readIORef ref >>= print
  writeIORef ref 6
  readIORef same >>= print

ioGround, ioValues, ioSet, ioTree, ioClosure, ioUnified, ioLazy, ioCompared :: IO ()
ioGround = through (\r -> head $## [r])
ioValues = through (\r -> fst (allValues (r, 1 ? 2 :: Int) !! 1))
ioSet = through (\r -> selectValue (set1 id r))
ioTree = through (\r -> allValuesDFS (someSearchTree (r ? r)) !! 1)
ioClosure = through (\r -> someValue (const r) ())
ioUnified = through (\r -> let s free in ([s] =:= [r]) &> s)

-- What a reference holds is no part of a normal form.
ioLazy = do
  ref <- newIORef (failed :: Int)
  _ <- return $!! (ref, ())
  putStrLn "untouched"

ioCompared = do
  a <- newIORef 'x'
  b <- newIORef 'x'
  print (isFail (a =:= a), isFail (a =:= b))
