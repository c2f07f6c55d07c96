c Problem:    
c Rows:       4
c Columns:    7
c Non-zeros:  10
c Status:     OPTIMAL
c Objective:  obj = -24 (MINimum)
c
s bas 4 7 f f -24
i 1 u 10 -3
i 2 l 6 2
i 3 s 1 1
i 4 b 1 0
j 1 u 4 -2
j 2 b 4 0
j 3 b 5 0
j 4 s 2 2
j 5 l 0 2.5
j 6 b 2 0
j 7 l -3 1
e o f
