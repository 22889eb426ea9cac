-- With a blank before it, `!` would be a bang.
-- expect arr:1 redundant
(!) = (!!)
arr :: Int -> [Int]
arr _ = [1,2]
main = print (arr 0!1)
