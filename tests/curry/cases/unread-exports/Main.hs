import Mid
main = print (f 1 2)
