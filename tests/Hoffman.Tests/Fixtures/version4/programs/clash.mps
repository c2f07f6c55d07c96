NAME clash
ROWS
 N cost
 L supply
 G north
 G south
COLUMNS
 x cost 1 supply 1
 x north 3
 y cost 2 supply 1
 y south 1
RHS
 rhs supply 1 north 2
 rhs south 0.4
ENDATA
