Problem:    
Rows:       4
Columns:    7
Non-zeros:  10
Status:     OPTIMAL
Objective:  obj = -24 (MINimum)

   No.   Row name   St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 cap          NU            10                          10            -3 
     2 need         NL             6             6                           2 
     3 link         NS             1             1             =             1 
     4 spare        B              1                          30 

   No. Column name  St   Activity     Lower bound   Upper bound    Marginal
------ ------------ -- ------------- ------------- ------------- -------------
     1 a            NU             4             0             4            -2 
     2 b            B              4             0               
     3 c            B              5                             
     4 d            NS             2             2             =             2 
     5 e            NL             0             0                         2.5 
     6 g            B              2             1             8 
     7 h            NL            -3            -3                           1 

Karush-Kuhn-Tucker optimality conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.DE: max.abs.err = 0.00e+00 on column 0
        max.rel.err = 0.00e+00 on column 0
        High quality

KKT.DB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

End of output
