-- A bank account and its client as concurrent constraints. The account waits for
-- each message, and the client waits for the reply to its question.
--
--   korma run examples/Account.curry
module Account where

data Message = Deposit Int | Withdraw Int | Balance Int

account :: Int -> [Message] -> Bool
account total messages = case messages of
  []                -> True
  Deposit n : rest  -> account (total + n) rest
  Withdraw n : rest -> account (total - n) rest
  Balance b : rest  -> b =:= total & account total rest

-- Saves until it can afford the price, pays, and asks what is left.
client :: Int -> Int -> [Message] -> Bool
client price left messages = messages =:= Balance b : rest &> decide
 where
  b, rest, later free
  decide | b >= price = rest =:= [Withdraw price, Balance left]
         | otherwise  = rest =:= Deposit 70 : later &> client price left later

main :: IO ()
main = doSolve (account 0 messages & client 100 left messages) >> print left
 where messages, left free
