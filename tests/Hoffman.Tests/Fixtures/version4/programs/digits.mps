NAME digits
ROWS
 N cost
 G first
 G second
 G third
COLUMNS
 x cost 1 first 3.1415926535897
 x second 0.5772156649015 third 0.3010299956639
 y cost 1 first 0.6931471805599
 y second 2.7182818284591 third 0.9159655941772
 z cost 1 first 0.2614972128476
 z second 0.6601618158469 third 1.6180339887499
RHS
 rhs first 4 second 4
 rhs third 3
ENDATA
