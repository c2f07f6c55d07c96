NAME workshop
OBJSENSE
 MAX
ROWS
 N profit
 L hours
 G order
 E balance
COLUMNS
 a profit 3 hours 1.5
 a order 1 balance 1
 b profit 2 hours 1
 b order 1
 c profit -0.7 order 0.3
 stock balance -3
 idle hours 0
RHS
 rhs profit -10 hours 7
 rhs order 1 balance 0.1
RANGES
 range order 8
BOUNDS
 UP bound b 4
 FR bound stock
ENDATA
