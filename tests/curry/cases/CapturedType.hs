-- The type of `local` is one of `same`, so it is not polymorphic and gets no signature.
-- expect local:1 redundant
same x = local 0 == local 1 where local _ = x
main = print (same 'a')
