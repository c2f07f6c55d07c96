NAME open
ROWS
 N cost
 L lead
 E link
COLUMNS
 x cost 1 lead -1
 y cost -2 lead 1
 y link 2
 z link -3
 w cost 1
RHS
 rhs lead 1
BOUNDS
 UP bound w 5
ENDATA
