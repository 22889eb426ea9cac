import Lib
main = print (n + length "a")
