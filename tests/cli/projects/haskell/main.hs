import Lib

start :: N
start =
  élan Z (held Z Z)
