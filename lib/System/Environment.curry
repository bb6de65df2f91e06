-- The program's arguments, its environment variables and its host.
module System.Environment
  ( getArgs, getProgName, getEnv, setEnv, unsetEnv
  , getHostname, isPosix, isWindows
  ) where

getArgs :: IO [String]
getArgs = prim_get_args

-- The name of the main module.
getProgName :: IO String
getProgName = prim_get_prog_name

-- An unset variable has the value "".
getEnv :: String -> IO String
getEnv = prim_get_env

setEnv :: String -> String -> IO ()
setEnv = prim_set_env

unsetEnv :: String -> IO ()
unsetEnv = prim_unset_env

getHostname :: IO String
getHostname = prim_get_hostname

isPosix :: Bool
isPosix = not isWindows

isWindows :: Bool
isWindows = prim_is_windows

prim_get_args :: IO [String]
prim_get_args external
prim_get_prog_name :: IO String
prim_get_prog_name external
prim_get_hostname :: IO String
prim_get_hostname external
prim_get_env :: String -> IO String
prim_get_env external
prim_set_env :: String -> String -> IO ()
prim_set_env external
prim_unset_env :: String -> IO ()
prim_unset_env external
prim_is_windows :: Bool
prim_is_windows external
