Problem:    
Rows:       2
Columns:    3
Non-zeros:  4
Status:     OPTIMAL
Objective:  gain = 8.999999946 (MAXimum)

   No.   Row name        Activity     Lower bound   Upper bound    Marginal
------ ------------    ------------- ------------- ------------- -------------
     1 a_long_name_of_a_row
                                   7                           7             1 
     2 r2                          2                           2             1 

   No. Column name       Activity     Lower bound   Upper bound    Marginal
------ ------------    ------------- ------------- ------------- -------------
     1 a_very_long_name_of_a_column
                                   2             0                -1.81224e-09 
     2 b                         1.5             0                -7.69029e-09 
     3 c                 9.03913e-09             0                        -2.9 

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
