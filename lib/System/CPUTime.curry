-- The clocks of the process, in milliseconds since it began.
module System.CPUTime (getCPUTime, getElapsedTime) where

getCPUTime :: IO Int
getCPUTime = prim_get_cpu_time

getElapsedTime :: IO Int
getElapsedTime = prim_get_elapsed_time

prim_get_cpu_time :: IO Int
prim_get_cpu_time external
prim_get_elapsed_time :: IO Int
prim_get_elapsed_time external
