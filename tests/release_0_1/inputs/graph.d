p ratio 2 2
a 1 2 3 1
a 2 1 4 2
