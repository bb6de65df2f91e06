-- Text I/O: writes a log to the current folder, reads it back and summarises it.
import Data.Char (isDigit, toUpper)
import Data.List (sum)
import System.IO

logFile :: FilePath
logFile = "TextIO.log"

entry :: Int -> String
entry i = unwords [method, "/pages/" ++ show (i * 37 `mod` 1009), status, show (i * 7919 `mod` 50021)]
 where
  method = ["get", "post", "get", "put"] !! (i `mod` 4)
  status = if i `mod` 11 == 0 then "missing" else "ok"

writeLog :: Int -> IO ()
writeLog n = do
  handle <- openFile logFile WriteMode
  mapM_ (hPutStrLn handle . entry) [1 .. n]
  hClose handle

number :: String -> Int
number = foldl (\n d -> 10 * n + ord d - ord '0') 0 . filter isDigit

-- What a line adds to the bill: the bytes that were sent, or the page that was not found.
cost :: String -> Int
cost line = case words line of
  [method, _, "ok", bytes] | map toUpper method == "GET" -> number bytes
  [_, page, "missing", _]                                -> number page
  _                                                      -> 1

bench :: Int -> IO Int
bench n = do
  writeLog n
  text <- readFile logFile
  return (sum (map cost (lines text)))
