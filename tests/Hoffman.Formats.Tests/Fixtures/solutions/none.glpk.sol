c Problem:    
c Rows:       2
c Columns:    1
c Non-zeros:  2
c Status:     UNDEFINED
c Objective:  o = 0 (MINimum)
c
s bas 2 1 u u 0
i 1 b 0 0
i 2 b 0 0
j 1 l 0 0
e o f
