-- Mutable references. Their contents are stored unevaluated.
module Data.IORef (IORef, newIORef, readIORef, writeIORef, modifyIORef) where

data IORef a

newIORef :: a -> IO (IORef a)
newIORef = prim_new_ref

readIORef :: IORef a -> IO a
readIORef = prim_read_ref

writeIORef :: IORef a -> a -> IO ()
writeIORef = prim_write_ref

modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \x -> writeIORef ref (f x)

prim_new_ref :: a -> IO (IORef a)
prim_new_ref external
prim_read_ref :: IORef a -> IO a
prim_read_ref external
prim_write_ref :: IORef a -> a -> IO ()
prim_write_ref external
