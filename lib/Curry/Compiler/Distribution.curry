-- Facts about the compiler and the system that runs its output.
module Curry.Compiler.Distribution
  ( curryCompiler, curryCompilerMajorVersion, curryCompilerMinorVersion
  , curryCompilerRevisionVersion
  , curryRuntime, curryRuntimeMajorVersion, curryRuntimeMinorVersion
  , baseVersion, installDir
  ) where

curryCompiler :: String
curryCompiler = "korma"

curryCompilerMajorVersion :: Int
curryCompilerMajorVersion = 0

curryCompilerMinorVersion :: Int
curryCompilerMinorVersion = 1

curryCompilerRevisionVersion :: Int
curryCompilerRevisionVersion = 0

curryRuntime :: String
curryRuntime = "swi"

curryRuntimeMajorVersion :: Int
curryRuntimeMajorVersion = fst prim_runtime_version

curryRuntimeMinorVersion :: Int
curryRuntimeMinorVersion = snd prim_runtime_version

-- The version of the package `base` whose interface this library has.
baseVersion :: String
baseVersion = "3.4.0"

-- Empty: a compiled program depends on no installed files.
installDir :: String
installDir = ""

prim_runtime_version :: (Int, Int)
prim_runtime_version external
