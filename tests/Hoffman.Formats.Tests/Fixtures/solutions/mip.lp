Maximize
 gain: 3 a_very_long_name_of_a_column + 2 b + 0.1 c
Subject To
 a_long_name_of_a_row: 2 a_very_long_name_of_a_column + 2 b + 3 c <= 7
 r2: a_very_long_name_of_a_column <= 2
General
 a_very_long_name_of_a_column b
End
