c Problem:    
c Rows:       2
c Columns:    3
c Non-zeros:  4
c Status:     INTEGER OPTIMAL
c Objective:  gain = 8.033333333 (MAXimum)
c
s mip 2 3 o 8.03333333333333
i 1 7
i 2 2
j 1 2
j 2 1
j 3 0.333333333333333
e o f
